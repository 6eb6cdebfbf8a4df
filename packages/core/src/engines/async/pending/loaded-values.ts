import type { Run } from '../../../plan/run';
import { isObject } from '../../closures/property';
import { Failure } from './failure';
import { Pending } from './pending';
import type { Listener } from './state';

// A loaded value looks like any nested patch, and `applyPatch` must tell the two apart. The mark is a
// private field, which no other code can see or copy. A WeakSet would double the time for each row.

interface Marks {
  add(value: object): void;
  has(value: object): boolean;
}

function createMarks(): Marks {
  const refused = new WeakSet<object>();
  // A subclass puts its fields on the object that the base constructor returns.
  class Existing {
    constructor(value: object) {
      return value;
    }
  }
  return class Marked extends Existing {
    readonly #isLoaded = true;

    static add(value: object): void {
      try {
        if (!(#isLoaded in value)) new Marked(value);
      } catch {
        // An engine may refuse a private field on a frozen object.
        refused.add(value);
      }
    }

    static has(value: object): boolean {
      return #isLoaded in value ? value.#isLoaded : refused.has(value);
    }
  };
}

/** A registered symbol: the mapper and `applyPatch` may come from different builds, ESM and CommonJS. */
const MARKS = /* @__PURE__ */ Symbol.for('remold.loadedValues');

type Global = { [MARKS]?: Marks };

function mark(outcome: unknown, marks: Marks): void {
  if (!isObject(outcome) || Array.isArray(outcome) || outcome instanceof Failure) return;
  marks.add(outcome);
}

/** Marks the outcome of a `Pending` when it settles. Fields use `declare` for speed, as in `Pending`. */
class LateMark implements Listener {
  declare next: Listener | undefined;
  declare private readonly pending: Pending;
  declare private readonly marks: Marks;

  constructor(pending: Pending, marks: Marks) {
    this.next = undefined;
    this.pending = pending;
    this.marks = marks;
  }

  resume(): void {
    mark(this.pending.value, this.marks);
  }
}

export function markingLoaded(run: Run): Run {
  const marks = ((globalThis as Global)[MARKS] ??= createMarks());
  return (value, state) => {
    const result = run(value, state);
    if (!(result instanceof Pending)) mark(result, marks);
    else if (result.isSettled) mark(result.value, marks);
    else result.notify(new LateMark(result, marks));
    return result;
  };
}

/** Whether this object came from a loader, or was mapped from a value that did. */
export function isLoadedValue(value: object): boolean {
  return !!(globalThis as Global)[MARKS]?.has(value);
}
