import type { Key } from '../../../errors/issue';
import { isObject, isPlainObject, readKey, writeKey } from '../../../engines/closures/property';

/** Deep-merges two parts of a source without mutating either. Where they overlap, `added` wins. */
export function merge(base: unknown, added: unknown): unknown {
  if (!isPlainObject(base) || !isPlainObject(added)) return added;
  const result = { ...base };
  for (const [key, value] of Object.entries(added)) {
    writeKey(result, key, Object.hasOwn(base, key) ? merge(base[key], value) : value);
  }
  return result;
}

/** The first place where two parts of a source hold different values. `1` and `'1'` agree. */
export function conflictOf(one: unknown, other: unknown): string[] | undefined {
  if (one === undefined || other === undefined || one === other) return undefined;
  if (!isObject(one) || !isObject(other)) {
    return isObject(one) || isObject(other) || String(one) !== String(other) ? [] : undefined;
  }
  for (const key of Object.keys(one)) {
    const inner = conflictOf(one[key], readKey(other, key));
    if (inner) return [key, ...inner];
  }
  return undefined;
}

/** A copy without the value at this path. A non-object parent would overwrite it, so is removed too. */
export function without(part: unknown, [key, ...rest]: readonly Key[]): unknown {
  if (key === undefined || !isObject(part) || Array.isArray(part)) return undefined;
  if (readKey(part, key) === undefined) return part;
  const inner = without(readKey(part, key), rest);
  const result = { ...part };
  if (inner === undefined) delete result[key];
  else writeKey(result, key, inner);
  return result;
}
