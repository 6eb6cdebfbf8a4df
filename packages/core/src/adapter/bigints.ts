import { defineKey, isObject, type Fields } from '../engines/closures/property';
import { asSent, copyAsSent } from './as-sent';

function inList(list: readonly unknown[]): readonly unknown[] {
  let copy: unknown[] | undefined;
  for (let index = 0; index < list.length; index++) {
    const item = list[index];
    const changed = convert(item);
    if (!Object.is(changed, item)) (copy ??= [...list])[index] = changed;
  }
  return copy ?? list;
}

function inObject(original: Fields, sent: Fields): Fields {
  let copy: Fields | undefined;
  for (const key of Object.keys(sent)) {
    const value = sent[key];
    const changed = convert(value);
    if (!Object.is(changed, value)) defineKey((copy ??= copyAsSent(original, sent)), key, changed);
  }
  return copy ?? sent;
}

function convert(value: unknown): unknown {
  if (typeof value === 'bigint') return String(value);
  if (!isObject(value) || value instanceof Date || ArrayBuffer.isView(value)) return value;

  const sent = asSent(value);
  if (!isObject(sent)) return typeof sent === 'bigint' ? String(sent) : value;
  const changed = Array.isArray(sent) ? inList(sent) : inObject(value, sent);
  return changed === sent ? value : changed;
}

/**
 * Converts each `bigint` in a body to a decimal string, for `JSON.stringify`. It copies only the
 * parts that contain one, and does nothing if the app has set `BigInt.prototype.toJSON`.
 *
 * @tier adapter
 * @example
 * JSON.stringify(bigintsAsText({ id: 9007199254740993n })); // {"id":"9007199254740993"}
 */
export function bigintsAsText(body: unknown): unknown {
  return 'toJSON' in BigInt.prototype ? body : convert(body);
}
