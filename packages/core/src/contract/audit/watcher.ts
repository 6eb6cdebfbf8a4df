import { isThenable, tagOf } from '../../engines/closures/promise';
import { isObject, type Fields } from '../../engines/closures/property';
import type { ANY, SourceLocation } from './location';
import { copyOf, hasParts, isPlainData, keysOf, proxyOf, type OnRead } from './stand-in';

interface Watched {
  readonly real: Fields;
  readonly location: SourceLocation;
  readonly parent: Watched | undefined;
  readonly standIn: Fields;
}

/** After this many copied keys, the rest of a sample gets proxies. */
const MAX_COPIED_KEYS = 20_000;
/** How many stand-ins are cached, so that reading a value twice returns the same object. */
const MAX_HELD = 20_000;

/** A Decimal, an ObjectId or a Day.js date, unless the mapper turns out to read its fields. */
function mayBeOneValue(real: Fields): boolean {
  return typeof real.toJSON === 'function' && !(Symbol.iterator in real);
}

/** Wraps one sample in stand-ins that record which fields are read, also by users' functions. */
export class Watcher {
  /** Lifts `MAX_HELD`: a recursive `either` is exponential unless values keep their identity. */
  holdsAll = false;
  readonly #sample: number;
  readonly #followsPromises: boolean;
  /** The locations that were read, in the order of their first read. */
  readonly #reads: SourceLocation[] = [];
  readonly #isRead = new Set<SourceLocation>();
  readonly #watched = new WeakMap<object, Watched>();
  readonly #held = new Map<SourceLocation, Map<Fields, Fields>>();
  #heldCount = 0;
  #copiedKeys = 0;
  /** The keys that were seen in each location. They are counted last, when dictionaries are known. */
  readonly #keys = new Map<SourceLocation, Set<string | typeof ANY>>();

  constructor(sample: number, followsPromises: boolean) {
    this.#followsPromises = followsPromises;
    this.#sample = sample;
  }

  standIn(real: unknown, location: SourceLocation, parent?: Watched): unknown {
    if (this.#followsPromises && isThenable(real)) return this.#follow(real, location, parent);
    if (!hasParts(real) || this.#watched.has(real)) return real;
    // Preserve cycles, so that the mapper reports them.
    for (let outer = parent; outer; outer = outer.parent)
      if (outer.real === real) return outer.standIn;
    return (
      this.#held.get(location)?.get(real) ??
      this.#hold(real, location, this.#watch(real, location, parent))
    );
  }

  /** The resolved value of a promise in the sample has the same location as the promise. */
  #follow(real: unknown, location: SourceLocation, parent?: Watched): unknown {
    const follow = (): Promise<unknown> =>
      Promise.resolve(real).then((value) => this.standIn(value, location, parent));
    if (tagOf(real) !== 'Promise') {
      // Another thenable may be a query, which runs only once it is awaited.
      const then: Promise<unknown>['then'] = (...handlers) => follow().then(...handlers);
      return { then };
    }
    const followed = follow();
    // Avoid an unhandled rejection if no step awaits this. One that does still sees the error.
    followed.catch(() => undefined);
    return followed;
  }

  #watch(real: Fields, location: SourceLocation, parent: Watched | undefined): Fields {
    const keys = keysOf(real);
    // A value such as a Decimal has internal keys, which count only if the mapper reads one.
    const unseen = mayBeOneValue(real) ? keys : undefined;
    if (!unseen) this.#see(keys, location);
    const onRead: OnRead = (key, value) => {
      if (unseen?.includes(key)) this.#see(unseen.splice(0), location);
      return this.#read(value, location.child(key), watched);
    };

    this.#copiedKeys += Array.isArray(real) ? real.length : keys.length;
    const isCopied = this.#copiedKeys <= MAX_COPIED_KEYS && isPlainData(real);
    const standIn = (isCopied ? copyOf : proxyOf)(real, onRead);
    const watched: Watched = { real, location, parent, standIn };
    this.#watched.set(standIn, watched);
    return standIn;
  }

  #hold(real: Fields, location: SourceLocation, standIn: Fields): Fields {
    if (++this.#heldCount > MAX_HELD && !this.holdsAll) {
      this.#held.clear();
      this.#heldCount = 0;
    }
    const held = this.#held.get(location) ?? new Map<Fields, Fields>();
    this.#held.set(location, held.set(real, standIn));
    return standIn;
  }

  #see(keys: readonly (string | typeof ANY)[], location: SourceLocation): void {
    const seen = this.#keys.get(location) ?? new Set();
    this.#keys.set(location, seen);
    for (const key of keys) seen.add(key);
  }

  #read(value: unknown, location: SourceLocation, parent: Watched): unknown {
    this.#note(location);
    return this.standIn(value, location, parent);
  }

  #note(location: SourceLocation): void {
    if (this.#isRead.has(location)) return;
    this.#isRead.add(location);
    this.#reads.push(location);
  }

  /** The current position in the list of reads, for `forgetSince` and `confirmSince`. */
  get mark(): number {
    return this.#reads.length;
  }

  /** Returns the removed reads, which `recall` can restore. */
  forgetSince(mark: number): SourceLocation[] {
    const reads = this.#reads.splice(mark);
    for (const location of reads) this.#isRead.delete(location);
    return reads;
  }

  recall(reads: readonly SourceLocation[]): void {
    for (const location of reads) this.#note(location);
  }

  confirmSince(mark: number): void {
    for (const location of this.#reads.slice(mark)) location.isRead = true;
  }

  locationOf(value: unknown): SourceLocation | undefined {
    return isObject(value) ? this.#watched.get(value)?.location : undefined;
  }

  /** Unwraps a class instance and marks it as mapped whole. Converters need the real object. */
  unwrapWhole(value: unknown): unknown {
    const watched = isObject(value) && !Array.isArray(value) && this.#watched.get(value);
    if (!watched || isPlainData(watched.real)) return value;
    watched.location.isKept = true;
    return watched.real;
  }

  /** Marks what was read, and what went into `result` whole, and counts the fields that were there. */
  finish(result: unknown): void {
    this.confirmSince(0);

    const values = new Set([result]);
    for (const value of values) {
      const location = this.locationOf(value);
      if (location) location.isKept = true;
      else if (hasParts(value)) {
        const isCollection = value instanceof Map || value instanceof Set;
        for (const inner of isCollection ? value.values() : Object.values(value))
          if (isObject(inner)) values.add(inner);
      }
    }

    for (const [location, keys] of this.#keys) {
      for (const key of keys) {
        const child = location.child(key);
        if (child.lastSample !== this.#sample) child.count++;
        child.lastSample = this.#sample;
      }
    }
  }
}
