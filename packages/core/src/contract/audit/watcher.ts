import { isObject, type Fields } from '../../runtime/property';
import type { SourceLocation } from './location';

interface Watched {
  readonly real: Fields;
  readonly location: SourceLocation;
  readonly parent?: Watched;
  readonly double: Fields;
}

/** A Date, a Decimal or a Map is one value, not a record with fields. */
function hasFields(value: unknown): value is Fields {
  if (Array.isArray(value)) return true;
  return (
    Object.prototype.toString.call(value) === '[object Object]' &&
    typeof (value as Fields).toJSON !== 'function'
  );
}

/** Stands in for one sample while it is mapped, to see which of its fields are read, and by any code. */
export class Watcher {
  /** The locations that were read, in order. A step that is given up takes its own off the end. */
  readonly reads: SourceLocation[] = [];
  readonly #watched = new Map<unknown, Watched>();

  /** A copy of `real` whose keys are getters. Unlike a proxy, it also serves for a frozen sample. */
  double(real: unknown, location: SourceLocation, parent?: Watched): unknown {
    if (!hasFields(real)) return real;
    // A cycle stays one, so that the mapper reports it.
    for (let outer = parent; outer; outer = outer.parent)
      if (outer.real === real) return outer.double;

    const isList = Array.isArray(real);
    const double = (
      isList ? new Array(real.length) : Object.create(Object.getPrototypeOf(real))
    ) as Fields;
    const watched = { real, location, parent, double };
    for (const key of Object.keys(real)) {
      let held: [unknown] | undefined;
      Object.defineProperty(double, key, {
        enumerable: true,
        configurable: true,
        get: () => {
          const child = location.child(isList ? 0 : key);
          this.reads.push(child);
          return (held ??= [this.double(real[key], child, watched)])[0];
        },
        set: (value: unknown) => void (held = [value]),
      });
    }
    this.#watched.set(double, watched);
    return double;
  }

  locationOf(value: unknown): SourceLocation | undefined {
    return this.#watched.get(value)?.location;
  }

  /** Marks what was read, and what went into `result` whole, and counts the fields that were there. */
  finish(result: unknown, sample: number): void {
    for (const location of this.reads) location.isRead = true;

    const values = new Set([result]);
    for (const value of values) {
      const location = this.locationOf(value);
      if (location) location.isKept = true;
      else if (isObject(value) && hasFields(value))
        for (const inner of Object.values(value)) values.add(inner);
    }

    const count = (real: Fields, location: SourceLocation): void => {
      for (const key of Object.keys(real)) {
        const child = location.child(Array.isArray(real) ? 0 : key);
        if (child.lastSample !== sample) child.count++;
        child.lastSample = sample;
      }
    };
    for (const { real, location } of this.#watched.values()) count(real, location);
  }
}
