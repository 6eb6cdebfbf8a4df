import { isObject, type Fields } from '../engines/closures/property';

/** What JSON writes as one string, number, boolean or `null`, or leaves out. */
export function isScalar(value: unknown): boolean {
  return isObject(value) ? value instanceof Date : typeof value !== 'function';
}

/** What `JSON.stringify` would write in place of an object. */
export function asSent(value: Fields): unknown {
  return typeof value.toJSON === 'function' ? value.toJSON() : value;
}

/** Each getter that an object has from its classes. The nearest class wins. */
export function inheritedGetters(value: object): Map<string, () => unknown> {
  const getters = new Map<string, () => unknown>();
  let owner: object | null = Object.getPrototypeOf(value);
  // The last prototype is `Object.prototype`, of this realm or another.
  for (; owner && Object.getPrototypeOf(owner); owner = Object.getPrototypeOf(owner)) {
    for (const [key, { get }] of Object.entries(Object.getOwnPropertyDescriptors(owner))) {
      if (get && !getters.has(key)) getters.set(key, get);
    }
  }
  return getters;
}

function hideMethod(copy: object, key: PropertyKey): void {
  if (typeof Reflect.get(copy, key) !== 'function') return;
  Object.defineProperty(copy, key, { value: undefined, enumerable: false, configurable: true });
}

/**
 * A getter must run on the copy, where it sees the mapped part. One that reads a `#private` field
 * cannot, so the original answers, but only with a scalar: an object could be the unmapped part.
 */
function keepGetters(copy: object, original: object): void {
  for (const [key, read] of inheritedGetters(copy)) {
    if (Object.hasOwn(copy, key)) continue;
    const get = (): unknown => {
      try {
        return read.call(copy);
      } catch (error) {
        const value = read.call(original);
        if (isScalar(value)) return value;
        throw error;
      }
    };
    Object.defineProperty(copy, key, { get, configurable: true });
  }
}

/**
 * A copy that can be changed, with the keys of `sent` and the class of `original`. Serializers
 * further on, such as class-transformer, find by the class which keys to hide or add.
 */
export function copyAsSent(original: Fields, sent: Fields): Fields {
  if (Array.isArray(sent)) return [...sent] as unknown as Fields;
  const copy = { ...sent };
  const prototype: object | null = Object.getPrototypeOf(original);
  if (prototype !== Object.prototype && !Array.isArray(original)) {
    keepGetters(Object.setPrototypeOf(copy, prototype), original);
  }
  // The copy is already what is to be sent. Either method could give the unmapped part again.
  hideMethod(copy, 'toJSON');
  hideMethod(copy, Symbol.asyncIterator);
  return copy;
}
