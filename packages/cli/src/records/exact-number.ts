/** The digits from the first to the last that is not zero. */
function significantDigits(text: string): string | undefined {
  return /^[^1-9e]*([1-9](?:\d*[1-9])?)/i.exec(text.replace('.', ''))?.[1];
}

/** A JSON number with a fraction or an exponent that a double cannot stand in for. */
export class ExactNumber extends Number {
  readonly #text: string;
  #wasRounded = false;

  constructor(text: string) {
    super(text);
    this.#text = text;
  }

  /** With it, a mapper refuses the number in place of a record, as it does a `Date`. */
  get [Symbol.toStringTag](): string {
    return 'Number';
  }

  /** Whether something took the number as a double that differs from it. */
  get hasLostDigits(): boolean {
    return this.#wasRounded && this.#text !== String(this.valueOf());
  }

  round(): number {
    this.#wasRounded = true;
    return this.valueOf();
  }

  toJSON(): string {
    return this.#text;
  }
}

/** A JSON number as a double if that loses nothing, and else as a bigint or an `ExactNumber`. */
export function readNumber(text: string): number | bigint | ExactNumber {
  const value = Number(text);
  const isSafe = Math.abs(value) <= Number.MAX_SAFE_INTEGER;
  if (!/[.e]/i.test(text)) return isSafe ? value : BigInt(text);
  const shortest = String(value);
  if (shortest !== text && significantDigits(shortest) !== significantDigits(text)) {
    return new ExactNumber(text);
  }
  // `string` and `decimal` refuse a double this large, since they cannot know that it is exact.
  return isSafe ? value : new ExactNumber(shortest);
}

export function textOfNumber(value: unknown): string | undefined {
  return value instanceof ExactNumber ? value.toJSON() : undefined;
}

function roundInside(value: unknown, results: Map<object, unknown>): unknown {
  if (typeof value !== 'object' || value === null) return value;
  if (value instanceof ExactNumber) return value.round();
  if (!Array.isArray(value) && Object.getPrototypeOf(value) !== Object.prototype) return value;
  if (results.has(value)) return results.get(value);
  // Set before looking inside, since a user's function may have made a cycle.
  results.set(value, value);
  let copy: object | undefined;
  for (const key of Object.keys(value)) {
    // Reading by descriptor runs no getter of the user's.
    const child: unknown = Object.getOwnPropertyDescriptor(value, key)!.value;
    const rounded = roundInside(child, results);
    if (Object.is(rounded, child)) continue;
    copy ??= Array.isArray(value) ? [...(value as unknown[])] : { ...value };
    Object.defineProperty(copy, key, { value: rounded });
  }
  results.set(value, copy ?? value);
  return copy ?? value;
}

/** The value as `JSON.parse` would have given its fractions. Only the parts that hold an `ExactNumber` are copied. */
export function roundNumbers(value: unknown): unknown {
  return typeof value === 'object' ? roundInside(value, new Map()) : value;
}
