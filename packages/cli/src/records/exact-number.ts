/** The mantissa's digits without leading and trailing zeros. */
function significantDigits(text: string): string | undefined {
  return /^[^1-9e]*([1-9](?:\d*[1-9])?)/i.exec(text.replace('.', ''))?.[1];
}

/** A JSON number with a fraction or exponent that keeps its text, since a double may lose digits. */
export class ExactNumber extends Number {
  readonly #text: string;
  #wasRounded = false;

  constructor(text: string) {
    super(text);
    this.#text = text;
  }

  /** Makes a mapper reject this number where it expects an object, as it does a `Date`. */
  get [Symbol.toStringTag](): string {
    return 'Number';
  }

  /** Whether `round` was called and changed the number. */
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
  // `string` and `decimal` reject a double this large, since it may have been rounded.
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
  // Set before recursing, since a user's function may have created a cycle.
  results.set(value, value);
  let copy: object | undefined;
  for (const key of Object.keys(value)) {
    // Reading the descriptor avoids running user getters.
    const child: unknown = Object.getOwnPropertyDescriptor(value, key)!.value;
    const rounded = roundInside(child, results);
    if (Object.is(rounded, child)) continue;
    copy ??= Array.isArray(value) ? [...(value as unknown[])] : { ...value };
    Object.defineProperty(copy, key, { value: rounded });
  }
  results.set(value, copy ?? value);
  return copy ?? value;
}

/** Replaces each `ExactNumber` with a double, copying only the objects that contain one. */
export function roundNumbers(value: unknown): unknown {
  return typeof value === 'object' ? roundInside(value, new Map()) : value;
}
