import type { Key } from '../../errors/issue';
import {
  columnsOf,
  isQuery,
  needsCare,
  requireLoaded,
  unwrapped,
  type Container,
} from './containers';
import { settled, tagOf } from './promise';

export type Fields = Record<Key, unknown>;

export function isObject(value: unknown): value is Fields {
  return typeof value === 'object' && value !== null;
}

/** Whether `parent[key]` is safe: the key is not a negative index or a member of `Object.prototype`. */
export function isPlainKey(key: Key): boolean {
  return typeof key === 'number' ? key >= 0 : !(key in Object.prototype);
}

/** Reads own and inherited properties, except those inherited from `Object.prototype`. */
export function readProperty(parent: Fields, key: Key): unknown {
  if (isPlainKey(key)) return parent[key];
  if (typeof key === 'number') return Array.isArray(parent) ? parent.at(key) : undefined;
  return Object.hasOwn(parent, key) ? parent[key] : undefined;
}

function readContainer(source: Container, key: Key): unknown {
  const tag = tagOf(source);
  if (isQuery(source)) {
    const name = tag === 'Headers' ? String(key).toLowerCase() : String(key);
    const values = [...source].filter((entry) => entry[0] === name).map((entry) => entry[1]);
    return values.length > 1 ? values : values[0];
  }
  if (tag === 'Map' && source.has!(key)) return source.get!(key);
  if (typeof source.loadItems === 'function') {
    // Until a MikroORM collection is loaded, its indexes show only the items that were added.
    requireLoaded(source);
    if (typeof key === 'number') return [...source].at(key);
  }

  const entity = unwrapped(source);
  const value = readProperty(key in entity ? entity : source, key);
  if (value !== undefined && typeof value !== 'function') return value;
  // A selected aggregate such as `count` has no accessor on the entity, or is shadowed by a method.
  if (Object.hasOwn(columnsOf(source) ?? {}, key)) return source.get!(key);
  requireLoaded(source);
  return tag === 'Map' ? undefined : value;
}

/** Reads one key of any kind of source. Throws if the source is a relation that is not loaded. */
export function readKey(parent: unknown, key: Key): unknown {
  if (!isObject(parent)) return undefined;
  return needsCare(parent) ? readContainer(parent as Container, key) : readProperty(parent, key);
}

/** Throws for a promise anywhere on the path, so that it is never mistaken for a missing value. */
export function readKeys(source: unknown, keys: readonly Key[]): unknown {
  for (const key of keys) source = readKey(settled(source), key);
  return settled(source);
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
