import type { Key } from '../errors/issue';

export type Fields = Record<Key, unknown>;

export function isObject(value: unknown): value is Fields {
  return typeof value === 'object' && value !== null;
}

/** The key needs none of the care that `readKey` takes: `parent[key]` reads it. */
export function isPlainKey(key: Key): boolean {
  return typeof key === 'number' ? key >= 0 : !(key in Object.prototype);
}

/** Reads getters of the source's class too, but nothing that it has from `Object.prototype`. */
export function readKey(parent: unknown, key: Key): unknown {
  if (!isObject(parent)) return undefined;
  if (isPlainKey(key)) return parent[key];
  if (typeof key === 'number') return Array.isArray(parent) ? parent.at(key) : undefined;
  return Object.hasOwn(parent, key) ? parent[key] : undefined;
}

export function readKeys(source: unknown, keys: readonly Key[]): unknown {
  for (const key of keys) source = readKey(source, key);
  return source;
}

export function defineKey(target: Fields, key: Key, value: unknown): void {
  Reflect.defineProperty(target, key, {
    value,
    writable: true,
    enumerable: true,
    configurable: true,
  });
}

/** Assigning to `__proto__` would swap the target's prototype instead of adding a key. */
export function writeKey(target: Fields, key: Key, value: unknown): void {
  if (key === '__proto__') defineKey(target, key, value);
  else target[key] = value;
}

/** Also true for the plain objects of another realm, such as a test runner's. */
export function isPlainObject(value: unknown): value is Fields {
  return isObject(value) && !Object.getPrototypeOf(Object.getPrototypeOf(value) ?? value);
}
