import type { Key } from '../../errors/issue';
import { isPlainDate, timeText } from './date';

/** Gives what `JSON.stringify` writes for a value under this key, which its `toJSON` is told. */
export type WriteValue = (value: unknown, key: Key) => string | undefined;

/** Deeper data may be circular. */
const MAX_PLAIN_DEPTH = 64;

function hasToJson(value: unknown): value is { toJSON(key: string): unknown } {
  return typeof (value as { toJSON?: unknown }).toJSON === 'function';
}

/** No bigint is in it, and no `toJSON` that could give one, so `JSON.stringify` can have it whole. */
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

/** Joins the JSON of the items of an array, or of the members of another object. */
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

function writeOther(given: unknown, key: Key, parents: object[]): string | undefined {
  const value = given != null && hasToJson(given) ? given.toJSON(String(key)) : given;
  if (typeof value === 'bigint') return `"${value}"`;
  if (typeof value === 'function') return undefined;
  if (isPlainData(value, 0) && !isPlainDate(value)) return JSON.stringify(value);

  const holder = value as object;
  if (parents.includes(holder)) throw new TypeError('Cannot write circular data as JSON');
  parents.push(holder);
  const text = writeMembers(holder, (member, name) => writeOther(member, name, parents));
  parents.pop();
  return text;
}

/** As `JSON.stringify`, but a `bigint` is written as decimal text. It calls each `toJSON` once. */
export const writeValue: WriteValue = (value, key) => {
  if (value === null) return 'null';
  if (value === undefined || typeof value === 'symbol') return undefined;
  if (typeof value === 'string' || typeof value === 'number' || typeof value === 'boolean')
    return JSON.stringify(value);
  return isPlainDate(value) ? timeText(value.getTime()) : writeOther(value, key, []);
};
