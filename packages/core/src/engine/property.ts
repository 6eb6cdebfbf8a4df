import type { Key } from '../errors/issue';

export type Fields = Record<Key, unknown>;

export function isObject(value: unknown): value is Fields {
  return typeof value === 'object' && value !== null;
}

/** Reads getters of the source's class too, but nothing that it has from `Object.prototype`. */
export function readKey(parent: unknown, key: Key): unknown {
  if (!isObject(parent)) return undefined;
  if (typeof key === 'number' && key < 0) return Array.isArray(parent) ? parent.at(key) : undefined;
  return key in Object.prototype && !Object.hasOwn(parent, key) ? undefined : parent[key];
}

export function readKeys(source: unknown, keys: readonly Key[]): unknown {
  for (const key of keys) source = readKey(source, key);
  return source;
}

/** Assigning to `__proto__` would swap the target's prototype instead of adding a key. */
export function writeKey(target: Fields, key: Key, value: unknown): void {
  if (key !== '__proto__') target[key] = value;
  else Object.defineProperties(target, Object.getOwnPropertyDescriptors({ [key]: value }));
}
