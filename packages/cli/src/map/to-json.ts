import { randomUUID } from 'node:crypto';
import { ExactNumber } from '../records/exact-number';

/** A part of a result that `JSON.stringify` would drop, empty or turn into `null`. */
class Unwritable extends Error {
  readonly path: (string | number)[] = [];
}

// Stands for the quotes around a long number. It is random, so that no data can hold it.
const MARK = randomUUID();
const MARKED_DIGITS = new RegExp(`"${MARK}([^"]+)"`, 'g');

/** `value` has been through `toJSON`, so only its parent shows an exact number. */
function markLongNumber(this: Record<string, unknown>, key: string, value: unknown): unknown {
  const isLong =
    typeof value === 'bigint' || (typeof value === 'string' && this[key] instanceof ExactNumber);
  return isLong ? MARK + value : value;
}

function inspectObject(value: object): boolean {
  const prototype: unknown = Object.getPrototypeOf(value);
  if (prototype !== Object.prototype && prototype !== Array.prototype) {
    if (value instanceof ExactNumber) return true;
    if (value instanceof Date) {
      if (Number.isNaN(value.getTime())) throw new Unwritable('an invalid date');
      return false;
    }
    if ('toJSON' in value && typeof value.toJSON === 'function') return inspect(value.toJSON());
    const kind = Object.prototype.toString.call(value).slice('[object '.length, -1);
    if (kind !== 'Object' && kind !== 'Array') throw new Unwritable(`an instance of ${kind}`);
  }
  let hasLongNumber = false;
  for (const key of Array.isArray(value) ? value.keys() : Object.keys(value)) {
    try {
      if (inspect((value as Record<string, unknown>)[key])) hasLongNumber = true;
    } catch (error) {
      if (error instanceof Unwritable) error.path.unshift(key);
      throw error;
    }
  }
  return hasLongNumber;
}

/** Throws at what JSON cannot hold, and tells whether there is a bigint or an exact number. */
function inspect(value: unknown): boolean {
  switch (typeof value) {
    case 'object':
      return value !== null && inspectObject(value);
    case 'number':
      if (!Number.isFinite(value)) throw new Unwritable(String(value));
      return false;
    case 'function':
    case 'symbol':
      throw new Unwritable(`a ${typeof value}`);
    default:
      return typeof value === 'bigint';
  }
}

function explain(error: unknown): string {
  if (error instanceof RangeError) return 'it is circular, too deep or too large';
  if (!(error instanceof Unwritable)) return String(error);
  const path = error.path.map((key) => (typeof key === 'number' ? `[${key}]` : `.${key}`)).join('');
  return `${path ? `"${path.replace(/^\./, '')}"` : 'it'} is ${error.message}`;
}

/** The JSON of a result, with every digit of its long numbers, or why it has none. `write` is the mapper's own writer. */
export function toJson(
  value: unknown,
  write: (value: unknown) => string | undefined,
  indent?: number,
): string | { error: string } {
  try {
    let json: string | undefined;
    if (inspect(value))
      json = JSON.stringify(value, markLongNumber, indent).replace(MARKED_DIGITS, '$1');
    else json = indent ? JSON.stringify(value, undefined, indent) : write(value);
    if (json === undefined) throw new Unwritable('undefined');
    return json;
  } catch (error) {
    return { error: `the result cannot be written as JSON: ${explain(error)}` };
  }
}
