// A setter or a `toJSON` may hide one field because of another. On a copy that lacks the other, it
// would decide otherwise, so the values come from the whole instance.
import { writeValue } from '../../stringify/text/value';
import { defineKey, isObject, type Fields } from '../../engines/closures/property';

type Trim = (value: unknown) => unknown;

/** What `JSON.stringify` would write in place of the object. */
export function jsonOf(value: Fields, key = ''): unknown {
  return typeof value.toJSON === 'function' ? value.toJSON(key) : value;
}

/** Plain data with the JSON of what `make` returns, or `undefined` if it has none. */
function dataOf(make: () => unknown): unknown {
  try {
    return JSON.parse(writeValue(make(), '')!);
  } catch {
    return undefined;
  }
}

/** The part of `data` that `whole` has too. */
function commonPart(data: unknown, whole: unknown): unknown {
  if (!isObject(data) || !isObject(whole)) return data === whole ? data : undefined;
  if (
    Array.isArray(data) !== Array.isArray(whole) ||
    (Array.isArray(data) && data.length !== whole.length)
  )
    return undefined;
  const entries = Object.keys(data)
    .map(
      (key) =>
        [key, Object.hasOwn(whole, key) ? commonPart(data[key], whole[key]) : undefined] as const,
    )
    .filter(([, part]) => part !== undefined);
  if (!Array.isArray(data)) return Object.fromEntries(entries);
  return entries.length === data.length ? entries.map(([, part]) => part) : undefined;
}

function hasSameJson(a: unknown, b: unknown): boolean {
  return Object.is(a, b) || JSON.stringify(dataOf(() => a)) === JSON.stringify(dataOf(() => b));
}

function defineHidden(target: Fields, key: string, value: unknown): void {
  Reflect.defineProperty(target, key, {
    value,
    writable: true,
    configurable: true,
    enumerable: false,
  });
}

/** Copies the selected values that went through a setter, and so are no own keys of `whole`. */
export function copyAccessors(whole: Fields, copy: Fields, parts: ReadonlyMap<string, Trim>): void {
  const settled = new Set(parts.keys());
  for (const [key, trim] of parts) {
    const held = Object.hasOwn(whole, key) || key in Object.prototype ? undefined : whole[key];
    if (held === undefined) continue;
    const value = trim(held);
    const before = { ...copy };
    try {
      copy[key] = value;
      // The setter may have changed the value a second time.
      for (const stored of Object.keys(copy)) {
        if (Object.is(copy[stored], before[stored]) || !Object.hasOwn(whole, stored)) continue;
        defineKey(copy, stored, trim(whole[stored]));
        settled.add(stored);
      }
      if (hasSameJson(copy[key], value)) continue;
    } catch {
      // The setter does not accept what its getter returns.
    }
    defineHidden(copy, key, value);
  }

  // An initial value that a setter replaced in the whole instance would pass for the record's own.
  for (const key of Object.keys(copy)) {
    const isStale = settled.has(key)
      ? !Object.hasOwn(whole, key)
      : !hasSameJson(copy[key], whole[key]);
    if (isStale) delete copy[key];
  }
}

/**
 * Adds a `toJSON` to `copy` that reads the selected keys from the JSON of `whole`. A key that is not in
 * the template stays only as far as the selected fields alone lead to the same value.
 */
export function withJsonOf(
  whole: Fields,
  copy: Fields,
  pick: (json: Fields) => Fields,
  members: ReadonlyMap<string, unknown>,
): Fields {
  if (typeof whole.toJSON !== 'function') return copy;
  const ownToJson = copy.toJSON as (key: string) => unknown;

  const toJSON = (key = ''): unknown => {
    const json = jsonOf(whole, key);
    if (!isObject(json)) return json;
    let ownJson: Fields | undefined;
    const commonAt = (read: (from: Fields) => unknown): unknown =>
      commonPart(
        dataOf(() => read((ownJson ??= ownToJson.call(copy, key) as Fields))),
        dataOf(() => read(json)),
      );
    if (Array.isArray(json)) return commonAt((list) => list) ?? json;

    const picked = pick(json);
    const result: Fields = {};
    for (const name of Object.keys(json)) {
      if (Object.hasOwn(picked, name)) defineKey(result, name, picked[name]);
      else if (!members.has(name)) {
        const value = commonAt((fields) => fields[name]);
        if (value !== undefined) defineKey(result, name, value);
      }
    }
    return result;
  };
  defineHidden(copy, 'toJSON', toJSON);
  return copy;
}
