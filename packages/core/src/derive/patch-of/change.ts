import type { Key } from '../../errors/issue';
import { isPlainObject, readProperty } from '../../engines/closures/property';
import { markRemoved } from '../apply-patch/removed-keys';
import { isSameModel } from '../output-of/same-model';

/** The source must lose this key, as the mapper would not read `null` there as absent. */
export const REMOVE: unique symbol = /* @__PURE__ */ Symbol('remove');

/** Changes to some keys of an object. A class, so that it differs from any value of a source. */
export class Merge extends Map<string, Change> {}

/** What happens at one place of the source: a `Merge`, `REMOVE`, a new value, or nothing (`undefined`). */
export type Change = unknown;

export function mergeOf(entries: readonly (readonly [string, Change])[]): Merge | undefined {
  const changed = entries.filter(([, change]) => change !== undefined);
  return changed.length ? new Merge(changed) : undefined;
}

export function placedAt(keys: readonly Key[], change: Change): Change {
  return keys.reduceRight((inner, key) => mergeOf([[String(key), inner]]), change);
}

/** The change from one source value to another. With `isWhole`, equal values are written too. */
export function difference(old: unknown, next: unknown, isWhole?: boolean): Change {
  if (next === undefined) return old === undefined ? undefined : REMOVE;
  if (!isPlainObject(next)) return !isWhole && isSameModel(old, next) ? undefined : next;
  const base = isPlainObject(old) ? old : {};
  const merge = mergeOf(
    Object.keys({ ...base, ...next }).map((key) => [
      key,
      difference(readProperty(base, key), readProperty(next, key), isWhole),
    ]),
  );
  return merge ?? (isWhole || base !== old ? new Merge() : undefined);
}

/** Adds `change` to `merge`. Returns `false` if the two disagree on a value. */
export function combine(merge: Merge, change: Merge): boolean {
  return [...change].every(([key, inner]) => {
    const present = merge.get(key);
    if (present === undefined) return merge.set(key, inner);
    return present instanceof Merge && inner instanceof Merge
      ? combine(present, inner)
      : isSameModel(present, inner);
  });
}

/** Writes a change as a JSON Merge Patch. */
export function toPatch(change: Change): unknown {
  if (!(change instanceof Merge)) return change === REMOVE ? null : change;
  return markRemoved(
    Object.fromEntries([...change].map(([key, inner]) => [key, toPatch(inner)])),
    [...change.keys()].filter((key) => change.get(key) === REMOVE),
  );
}
