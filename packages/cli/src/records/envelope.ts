import { nearKey } from '@remold/core/adapter';

const KEYS_NAMED = 10;
/** Keys are kept only for error messages, and an object may have any number of them. */
const KEYS_KEPT = 1000;

const KINDS: Readonly<Record<string, string>> = {
  '[': 'an array',
  '"': 'a string',
  n: 'null',
  t: 'a boolean',
  f: 'a boolean',
};

interface Level {
  readonly keys: string[];
  hasWantedKey: boolean;
}

/** Tracks the position along the `--at` path, and builds the messages for a path that fails. */
export class Envelope {
  readonly #levels: Level[] = [];

  constructor(private readonly path: readonly string[]) {}

  get isOpen(): boolean {
    return this.#levels.length > 0;
  }

  /** Whether the next value is the target of the path. */
  get isAtEnd(): boolean {
    return this.#levels.length === this.path.length;
  }

  openObject(): void {
    this.#levels.push({ keys: [], hasWantedKey: false });
  }

  /** Records a key of the current object, and returns whether it is the next key of the path. */
  visitKey(key: string): boolean {
    const level = this.#levels.at(-1)!;
    if (level.keys.length < KEYS_KEPT) level.keys.push(key);
    const isWanted = key === this.path[this.#levels.length - 1];
    level.hasWantedKey ||= isWanted;
    return isWanted;
  }

  /** Returns an error message if the object lacked the next key of the path. */
  closeObject(): string | undefined {
    const { keys, hasWantedKey } = this.#levels.pop()!;
    if (hasWantedKey) return undefined;
    const wanted = this.path[this.#levels.length];
    const near = wanted === undefined ? undefined : nearKey(wanted, keys);
    const named = (near ? [near] : keys.slice(0, KEYS_NAMED)).map((key) => JSON.stringify(key));
    const more = !near && keys.length > KEYS_NAMED ? ' and more' : '';
    const fault =
      wanted === undefined ? 'is an object, not an array' : `has no key ${JSON.stringify(wanted)}`;
    return this.#describe(
      `${fault}; it ${keys.length ? `has ${named.join(', ')}${more}` : 'is empty'}`,
    );
  }

  /** The error message for a value of the wrong type on the path. `char` is its first character. */
  refuse(char: string): string {
    const kind = KINDS[char] ?? (/[-\d]/.test(char) ? 'a number' : 'not JSON');
    return this.#describe(`is ${kind}, where ${this.isAtEnd ? 'an array' : 'an object'} is needed`);
  }

  #describe(fault: string): string {
    const reached = this.path.slice(0, this.#levels.length);
    const subject = reached.length ? JSON.stringify(reached.join('.')) : 'the input';
    return `--at ${this.path.join('.') || '.'}: ${subject} ${fault}`;
  }
}
