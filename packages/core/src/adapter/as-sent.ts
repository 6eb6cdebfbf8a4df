import { isObject, type Fields } from '../engines/closures/property';

/** Whether JSON writes the value as a string, number, boolean or `null`, or omits it. */
export function isScalar(value: unknown): boolean {
  return isObject(value) ? value instanceof Date : typeof value !== 'function';
}

/** What `JSON.stringify` would write in place of an object. */
export function asSent(value: Fields): unknown {
  return typeof value.toJSON === 'function' ? value.toJSON() : value;
}

/** The getters that an object inherits from its classes. A subclass overrides its base. */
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
 * Getters must run on the copy, so that they see the mapped part. One that reads a `#private` field
 * throws there and is retried on the original. Only a scalar result is then allowed, since an
 * object could be unmapped data.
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
 * A mutable copy with the keys of `sent` and the class of `original`. Later serializers, such as
 * class-transformer, use the class to decide which keys to hide or add.
 */
export function copyAsSent(original: Fields, sent: Fields): Fields {
  if (Array.isArray(sent)) return [...sent] as unknown as Fields;
  const copy = { ...sent };
  const prototype: object | null = Object.getPrototypeOf(original);
  if (prototype !== Object.prototype && !Array.isArray(original)) {
    keepGetters(Object.setPrototypeOf(copy, prototype), original);
  }
  // Either method could put the unmapped data back into the response.
  hideMethod(copy, 'toJSON');
  hideMethod(copy, Symbol.asyncIterator);
  return copy;
}
