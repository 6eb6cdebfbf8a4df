import { coreOf } from '../../../plan/questions/presence';
import { hasRole } from '../../../plan/questions/roles';
import type { Node } from '../../../plan/nodes';
import type { Shared, State } from '../../../plan/run';
import { isObject, isPlainObject } from '../../../engines/closures/property';
import { readersInside, type Reader } from './reach';

// In a recursion, each object that a `lazy` step returned is compared with its source only once. Outer
// levels add up those counts instead of visiting the nested objects again.

/** Makes `lazy` steps record the source of each result from now on. */
export function keepSources({ trail }: State): void {
  if (trail) trail.shared.sources ??= new Map();
}

const isContainer = (value: unknown): value is object =>
  Array.isArray(value) || isPlainObject(value);

/** The values inside lists and plain objects, at any depth. Objects for which `isApart` holds are left out. */
function leavesOf(root: unknown, isApart: (part: unknown) => boolean): unknown[] {
  const leaves: unknown[] = [];
  const containers = new Set<object>([[root]]);
  for (const container of containers) {
    for (const value of Object.values(container)) {
      if (isObject(value) && isApart(value)) continue;
      if (isContainer(value)) containers.add(value);
      else if (value !== undefined) leaves.push(value);
    }
  }
  return leaves;
}

/** Whether the reader is a path or template, which may read values from the next recursion level. */
function picksValues(reader: Reader): boolean {
  if (typeof reader === 'string') return false;
  return 'reader' in reader || hasRole(coreOf(reader), 'builder');
}

/** The lists and objects that the step reads. One in `apart` counts only if `picksValues` holds. */
function partsRead(step: Node, source: unknown, apart: ReadonlySet<unknown>): Set<unknown> {
  const parts = new Map<unknown, Iterable<Reader>>([[source, [step]]]);
  for (const [part, readers] of parts) {
    if (!isContainer(part)) continue;
    for (const [key, inner] of readersInside(readers, part)) {
      const value: unknown = Reflect.get(part, key);
      const own = apart.has(value) ? inner.filter(picksValues) : inner;
      if (isContainer(value) && own.length && !parts.has(value)) parts.set(value, own);
    }
  }
  return new Set(parts.keys());
}

function countUnmatched(sent: readonly unknown[], mapped: readonly unknown[]): number {
  const unmatched = new Map<unknown, number>();
  for (const leaf of sent) unmatched.set(leaf, (unmatched.get(leaf) ?? 0) + 1);
  return mapped.filter((leaf) => {
    const count = unmatched.get(leaf) ?? 0;
    unmatched.set(leaf, count - 1);
    return count <= 0 && !isObject(leaf);
  }).length;
}

/** Counts the primitives in the result that do not occur in the source. */
export function countConverted(
  step: Node,
  source: unknown,
  result: unknown,
  shared: Shared | undefined,
): number {
  const sources = shared?.sources;
  if (!sources) {
    const [sent, mapped] = [source, result].map((root) => leavesOf(root, () => false));
    return countUnmatched(sent!, mapped!);
  }
  const known = (shared.converted ??= new Map());
  const apart = new Set<unknown>();
  let below = 0;

  const mapped = leavesOf(result, (part) => {
    const visit = sources.get(part);
    if (!visit) {
      // The source of a deeper level, copied unchanged.
      if (known.has(part)) apart.add(part);
      return known.has(part);
    }
    if (part === result && visit.value === source) return false;
    apart.add(visit.value);
    if (!known.has(part)) {
      // Set first, so that cycles terminate.
      known.set(part, 0);
      known.set(part, countConverted(visit.step as Node, visit.value, part, shared));
    }
    below += known.get(part);
    return true;
  });
  // If an outer level copies this source unchanged, it has no conversions.
  if (isObject(source) && !sources.has(source)) known.set(source, 0);
  const read = partsRead(step, source, apart);
  const sent = leavesOf(source, (part) => isContainer(part) && !read.has(part));
  return below + countUnmatched(sent, mapped);
}
