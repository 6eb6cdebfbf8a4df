import { tagOf } from '../../engines/closures/promise';
import {
  isObject,
  isPlainObject,
  readProperty,
  type Fields,
} from '../../engines/closures/property';

type Alike = (one: unknown, other: unknown) => boolean;

/** The own keys of an object, and those that its class has a setter for. */
function keysOf(value: Fields): string[] {
  const keys = Object.keys(value);
  for (let holder = value; !isPlainObject(holder);) {
    holder = Object.getPrototypeOf(holder);
    const members = Object.entries(Object.getOwnPropertyDescriptors(holder));
    for (const [key, { set }] of members) if (set) keys.push(key);
  }
  return keys;
}

/** A date, a file and the like keep their content where no key shows it, and only a method reaches it. */
function isSealed(value: Fields): boolean {
  if (isPlainObject(value) || keysOf(value).length) return false;
  const members = Object.getPrototypeOf(value);
  return Object.getOwnPropertyNames(members).length > 1 || !isPlainObject(members);
}

/** Compares by content. An `undefined` value equals a missing key, and an instance its plain copy. */
export function isSameModel(one: unknown, other: unknown, alike: Alike = Object.is): boolean {
  if (one === other || alike(one, other)) return true;
  if (!isObject(one) || !isObject(other) || tagOf(one) !== tagOf(other)) return false;
  const same: Alike = (a, b) => isSameModel(a, b, alike);
  if (Symbol.iterator in one || Symbol.iterator in other) {
    if (!(Symbol.iterator in one && Symbol.iterator in other)) return false;
    const [items, others] = [one, other].map((list) => Array.from(list as Iterable<unknown>));
    return items!.length === others!.length && items!.every((item, at) => same(item, others![at]));
  }
  if (typeof one.toJSON === 'function' && isSealed(one))
    return typeof other.toJSON === 'function' && same(one.toJSON(), other.toJSON());
  if (tagOf(one) && !keysOf(one).length) return false;
  if (one.constructor === other.constructor ? isSealed(one) : 'getTime' in other) return false;
  return [...new Set([...keysOf(one), ...keysOf(other)])].every((key) =>
    same(readProperty(one, key), readProperty(other, key)),
  );
}

function isWrittenAs(value: unknown, json: unknown): boolean {
  if (typeof value === 'bigint') return json === String(value);
  if (value instanceof Date) return json === value.toJSON();
  return value === undefined ? json === null : Object.is(value, json);
}

/** Whether `sent` is `model`, or what JSON makes of it. */
export function standsFor(sent: unknown, model: unknown): boolean {
  return isSameModel(model, sent, isWrittenAs);
}
