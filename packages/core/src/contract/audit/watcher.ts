import { isObject, type Fields } from '../../engine/property';
import type { Spot } from './spot';

interface Watched {
  readonly real: Fields;
  readonly spot: Spot;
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
  /** The spots that were read, in order. A step that is given up takes its own off the end. */
  readonly reads: Spot[] = [];
  readonly #watched = new Map<unknown, Watched>();

  /** A copy of `real` whose keys are getters. Unlike a proxy, it also serves for a frozen sample. */
  double(real: unknown, spot: Spot, parent?: Watched): unknown {
    if (!hasFields(real)) return real;
    // A cycle stays one, so that the mapper reports it.
    for (let outer = parent; outer; outer = outer.parent)
      if (outer.real === real) return outer.double;

    const isList = Array.isArray(real);
    const double = (
      isList ? new Array(real.length) : Object.create(Object.getPrototypeOf(real))
    ) as Fields;
    const watched = { real, spot, parent, double };
    for (const key of Object.keys(real)) {
      let held: [unknown] | undefined;
      Object.defineProperty(double, key, {
        enumerable: true,
        configurable: true,
        get: () => {
          const child = spot.child(isList ? 0 : key);
          this.reads.push(child);
          return (held ??= [this.double(real[key], child, watched)])[0];
        },
        set: (value: unknown) => void (held = [value]),
      });
    }
    this.#watched.set(double, watched);
    return double;
  }

  spotOf(value: unknown): Spot | undefined {
    return this.#watched.get(value)?.spot;
  }

  /** Marks what was read, and what went into `result` whole, and counts the fields that were there. */
  finish(result: unknown, sample: number): void {
    for (const spot of this.reads) spot.isRead = true;

    const values = new Set([result]);
    for (const value of values) {
      const spot = this.spotOf(value);
      if (spot) spot.isKept = true;
      else if (isObject(value) && hasFields(value))
        for (const inner of Object.values(value)) values.add(inner);
    }

    const count = (real: Fields, spot: Spot): void => {
      for (const key of Object.keys(real)) {
        const child = spot.child(Array.isArray(real) ? 0 : key);
        if (child.lastSample !== sample) child.count++;
        child.lastSample = sample;
      }
    };
    for (const { real, spot } of this.#watched.values()) count(real, spot);
  }
}
