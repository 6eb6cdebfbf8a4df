import { isPlainObject, type Fields } from '../../engines/closures/property';

// Registered, because the patch may come from the other of the ESM and CommonJS copies.
const REMOVED = /* @__PURE__ */ Symbol.for('remold.removed');

/** The keys of a patch from `patchOf` whose `null` means that the source must lose the key. */
export function removedKeys(patch: object): readonly string[] | undefined {
  return (patch as { [REMOVED]?: readonly string[] })[REMOVED];
}

/** The mark is not enumerable, so JSON and comparisons see only the `null`. */
export function markRemoved(patch: Fields, keys: readonly string[]): Fields {
  return Object.defineProperty(patch, REMOVED, { value: keys });
}

/** A part of a patch, as it is written where there is nothing to merge it into. */
export function withoutRemoved(part: unknown): unknown {
  const removed = isPlainObject(part) && removedKeys(part);
  if (!removed) return part;
  const kept = Object.entries(part).filter(([key]) => !removed.includes(key));
  return Object.fromEntries(kept.map(([key, value]) => [key, withoutRemoved(value)]));
}
