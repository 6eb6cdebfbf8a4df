import { randomUUID } from 'node:crypto';
import { ExactNumber } from '../records/exact-number';

/** Thrown for a value that `JSON.stringify` would silently drop, or write as `{}` or `null`. */
class Unwritable extends Error {
  readonly path: (string | number)[] = [];
}

// Marks long numbers so that their quotes can be removed. Random, so data cannot contain it.
const MARK = randomUUID();
const MARKED_DIGITS = new RegExp(`"${MARK}([^"]+)"`, 'g');

/** A replacer sees `value` after `toJSON`, so an `ExactNumber` must be looked up on the parent. */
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

/** Throws if JSON cannot represent `value`. Returns whether it has a bigint or an `ExactNumber`. */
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

/** Serializes a result without losing digits. `write` is the mapper's own JSON writer. */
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
