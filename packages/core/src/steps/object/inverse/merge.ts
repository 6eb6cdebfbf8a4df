import { isPlainObject, writeKey } from '../../../runtime/property';

/** Puts two parts of a source together, and changes neither. Where they overlap, `added` wins. */
export function merge(base: unknown, added: unknown): unknown {
  if (!isPlainObject(base) || !isPlainObject(added)) return added;
  const result = { ...base };
  for (const [key, value] of Object.entries(added)) {
    writeKey(result, key, Object.hasOwn(base, key) ? merge(base[key], value) : value);
  }
  return result;
}
