import type { Key } from '../../errors/issue';
import { isPlainDate, dateJson } from './date';

/** Returns the JSON of a value. `key` is the argument for its `toJSON`, as in `JSON.stringify`. */
export type WriteValue = (value: unknown, key: Key) => string | undefined;

/** Deeper data goes to the slow path, which detects cycles. */
const MAX_PLAIN_DEPTH = 64;

function hasToJson(value: unknown): value is { toJSON(key: string): unknown } {
  return typeof (value as { toJSON?: unknown }).toJSON === 'function';
}

/** Whether `JSON.stringify` is safe: there is no bigint, and no `toJSON` that might return one. */
function isPlainData(value: unknown, depth: number): boolean {
  if (typeof value !== 'object' && typeof value !== 'function') return typeof value !== 'bigint';
  if (value === null) return true;
  if (hasToJson(value)) return isPlainDate(value);
  if (depth > MAX_PLAIN_DEPTH) return false;
  const members: readonly unknown[] = Array.isArray(value) ? value : Object.values(value);
  for (let index = 0; index < members.length; index++)
    if (!isPlainData(members[index], depth + 1)) return false;
  return true;
}

/** Writes an array or an object, using `write` for each item or property. */
export function writeMembers(value: object, write: WriteValue): string {
  let text = '';
  if (Array.isArray(value)) {
    for (let index = 0; index < value.length; index++)
      text += (index ? ',' : '') + (write(value[index], index) ?? 'null');
    return `[${text}]`;
  }
  for (const key of Object.keys(value)) {
    const member = write((value as Record<string, unknown>)[key], key);
    if (member !== undefined) text += `${text && ','}${JSON.stringify(key)}:${member}`;
  }
  return `{${text}}`;
}

function writeNested(original: unknown, key: Key, parents: object[]): string | undefined {
  const value = original != null && hasToJson(original) ? original.toJSON(String(key)) : original;
  if (typeof value === 'bigint') return `"${value}"`;
  if (typeof value === 'function') return undefined;
  if (isPlainData(value, 0) && !isPlainDate(value)) return JSON.stringify(value);

  const container = value as object;
  if (parents.includes(container)) throw new TypeError('Cannot write circular data as JSON');
  parents.push(container);
  const text = writeMembers(container, (member, name) => writeNested(member, name, parents));
  parents.pop();
  return text;
}

/** The general writer: `JSON.stringify`, except that a `bigint` becomes a decimal string. */
export const writeValue: WriteValue = (value, key) => {
  if (value === null) return 'null';
  if (value === undefined || typeof value === 'symbol') return undefined;
  if (typeof value === 'string' || typeof value === 'number' || typeof value === 'boolean')
    return JSON.stringify(value);
  return isPlainDate(value) ? dateJson(value.getTime()) : writeNested(value, key, []);
};
