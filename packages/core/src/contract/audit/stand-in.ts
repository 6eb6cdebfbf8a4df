import { dataKeysOf } from '../../engines/closures/data-keys';
import { isObject, isPlainObject, type Fields } from '../../engines/closures/property';
import { ANY } from './location';

/** Called for each read from a stand-in. The reader receives its result instead of the value. */
export type OnRead = (key: string | typeof ANY, value: unknown) => unknown;

const TAGS_WITH_PARTS = ['Object', 'Array', 'Set', 'Map', 'URLSearchParams', 'FormData', 'Headers'];
const LISTING_METHODS: readonly PropertyKey[] = [Symbol.iterator, 'entries', 'values', 'forEach'];

const classOf = (value: unknown): string => Object.prototype.toString.call(value).slice(8, -1);

/** A Date, a promise or a buffer is one value, not a record with fields. */
export function hasParts(value: unknown): value is Fields {
  return isObject(value) && TAGS_WITH_PARTS.includes(classOf(value));
}

/** Whether it is a Map, URLSearchParams, FormData or Headers. */
function hasEntries(value: object): boolean {
  return !['Object', 'Array', 'Set'].includes(classOf(value));
}

export function isList(value: object): value is Iterable<unknown> {
  return Symbol.iterator in value && !hasEntries(value);
}

export function keysOf(real: Fields): (string | typeof ANY)[] {
  if (!isList(real)) return dataKeysOf(real);
  // Iterating to see whether it is empty could consume it, so trust only `length` and `size`.
  return (real as Fields).length === 0 || (real as Fields).size === 0 ? [] : [ANY];
}

/** Arrays of a library, such as Mongoose's, have methods that a copy would lack. */
export function isPlainData(value: unknown): value is Fields {
  return Array.isArray(value) ? value.push === Array.prototype.push : isPlainObject(value);
}

function keyIn(real: Fields, key: string): string | typeof ANY {
  return Array.isArray(real) && /^\d+$/.test(key) ? ANY : key;
}

/** A copy made of getters. Unlike a proxy it survives `structuredClone`, but it uses more memory. */
export function copyOf(real: Fields, onRead: OnRead): Fields {
  const copy = (
    Array.isArray(real) ? new Array(real.length) : Object.create(Object.getPrototypeOf(real))
  ) as Fields;
  for (const key of Object.keys(real)) {
    let written: [unknown] | undefined;
    Object.defineProperty(copy, key, {
      enumerable: true,
      configurable: true,
      get: () => (written ? written[0] : onRead(keyIn(real, key), real[key])),
      set: (value: unknown) => void (written = [value]),
    });
  }
  return copy;
}

function* watchedItems(items: Iterable<unknown>, onRead: OnRead): Generator<unknown> {
  for (const item of items) yield onRead(ANY, item);
}

/** Calls a method on the real container or entity, and reports the values it returns as reads. */
function callOn(real: Fields, name: PropertyKey, args: unknown[], onRead: OnRead): unknown {
  const call = (target: object): unknown =>
    Reflect.apply(Reflect.get(target, name), target, args) as unknown;
  if (hasEntries(real) && LISTING_METHODS.includes(name)) {
    const entries = Array.from(real as unknown as Iterable<[unknown, unknown]>, ([key, value]) => [
      key,
      typeof key === 'string' ? onRead(key, value) : value,
    ]) as [unknown, unknown][];
    // The other containers may repeat a key, and hold nothing that has fields.
    if (classOf(real) === 'Map') return call(new Map(entries));
  }
  if (isList(real) && name === Symbol.iterator) return watchedItems(real, onRead);

  const result = call(real);
  if (isList(real)) {
    return name === 'getItems' ? [...watchedItems(result as unknown[], onRead)] : result;
  }
  const [key] = args;
  const readsKey = ['get', 'getAll', 'getDataValue'].includes(name as string);
  if (!readsKey || typeof key !== 'string') return result;
  const watched = onRead(key, result);
  return name === 'getAll' ? result : watched;
}

/** The target is empty, since a proxy cannot replace a frozen target's values. Writes stay here. */
class Forwarder implements ProxyHandler<Fields> {
  readonly #real: Fields;
  readonly #onRead: OnRead;
  #written?: Map<PropertyKey, unknown>;

  constructor(real: Fields, onRead: OnRead) {
    this.#real = real;
    this.#onRead = onRead;
  }

  /** Whether the object keeps internal state, as ORM entities do. Reads of that are not recorded. */
  get #hasInternals(): boolean {
    const real = this.#real;
    if (Array.isArray(real) || isPlainObject(real)) return false;
    if (Symbol.iterator in real) return true;
    const dataKeys = dataKeysOf(real);
    // A nested path of Mongoose has internals too, which are not enumerable.
    const marked = Object.getOwnPropertyNames(real).filter((key) => key.startsWith('$'));
    return [...Object.keys(real), ...marked].some((key) => !dataKeys.includes(key));
  }

  /** Runs a getter or method on the proxy, to record its reads, unless it needs the real object. */
  #within(proxy: unknown, run: (self: unknown) => unknown, onReal = run): unknown {
    if (this.#hasInternals) return onReal(this.#real);
    try {
      return run(proxy);
    } catch (error) {
      // A `#private` field is only on the real one.
      if (error instanceof TypeError) return onReal(this.#real);
      throw error;
    }
  }

  get(_: Fields, key: string | symbol, proxy: unknown): unknown {
    if (this.#written?.has(key)) return this.#written.get(key);
    const real = this.#real;
    const value = this.#within(proxy, (self) => Reflect.get(real, key, self));
    if (typeof value === 'function' && key !== 'constructor' && !Object.hasOwn(real, key)) {
      if (Array.isArray(real)) return Reflect.get(Array.prototype, key) ?? value;
      return (...args: unknown[]) =>
        this.#within(
          proxy,
          (self) => Reflect.apply(value, self, args),
          () => callOn(real, key, args, this.#onRead),
        );
    }
    // Libraries are recognised by members that they name with `_` or `$`, and those hold no data.
    const isInternal =
      typeof key === 'symbol' || (/^[_$]|^dataValues$/.test(key) && this.#isHidden(key));
    return isInternal || value === undefined ? value : this.#onRead(keyIn(real, key), value);
  }

  #isHidden(key: string): boolean {
    return this.#hasInternals && !dataKeysOf(this.#real).includes(key);
  }

  set(_: Fields, key: string | symbol, value: unknown): boolean {
    (this.#written ??= new Map()).set(key, value);
    return true;
  }

  has(_: Fields, key: string | symbol): boolean {
    return key in this.#real;
  }

  ownKeys(): (string | symbol)[] {
    return Reflect.ownKeys(this.#real);
  }

  getPrototypeOf(): object | null {
    return Reflect.getPrototypeOf(this.#real);
  }

  getOwnPropertyDescriptor(target: Fields, key: string | symbol): PropertyDescriptor | undefined {
    const descriptor = Reflect.getOwnPropertyDescriptor(this.#real, key);
    // The one property that the target has too: an array's `length`.
    if (Object.hasOwn(target, key)) return { ...descriptor, writable: true };
    return descriptor && { ...descriptor, configurable: true };
  }
}

/** A stand-in whose memory cost does not depend on the size of the object. */
export function proxyOf(real: Fields, onRead: OnRead): Fields {
  return new Proxy((Array.isArray(real) ? [] : {}) as Fields, new Forwarder(real, onRead));
}
