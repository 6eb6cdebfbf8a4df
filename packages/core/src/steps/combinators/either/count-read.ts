import { idOf } from '../../../plan/identity';
import type { Node } from '../../../plan/nodes';
import type { Shared } from '../../../plan/run';
import { isObject } from '../../../engines/closures/property';
import { readersInside, valueAt, type Reader } from './reach';

/** An object, with the number of values read from it, including the object itself. */
interface Tally {
  readonly value: object;
  readonly readers: readonly Reader[];
  readonly parent?: Tally;
  count: number;
  /** The cache that receives the final count. */
  counts?: Map<object, number>;
}

/** The cache of counts for this set of readers. There is none if a reader is partway along a path. */
function countsFor(readers: readonly Reader[], shared: Shared): Map<object, number> | undefined {
  const names: number[] = [];
  for (const reader of readers) {
    if (typeof reader === 'string') names.push(0);
    else if ('reader' in reader) return undefined;
    else names.push(idOf(reader));
  }
  const key = names.length > 1 ? names.sort().join() : names[0];
  const reads = (shared.reads ??= new Map());
  if (!reads.has(key)) reads.set(key, new Map());
  return reads.get(key);
}

function hasParts(value: unknown): value is object {
  return Array.isArray(value) ? value.length > 0 : isObject(value);
}

/** Counts the values in `source` that the step reads, including lists and objects. */
export function countRead(step: Node, source: unknown, shared: Shared | undefined): number {
  if (!isObject(source)) return 1;
  const met = new Set<object>();
  const tallies: Tally[] = [{ value: source, readers: [step], count: 1 }];
  for (const tally of tallies) {
    const { value, readers } = tally;
    if (met.has(value)) continue;
    met.add(value);
    // The root's count is not cached: a union never asks about the same root twice.
    const counts = shared && tally.parent && countsFor(readers, shared);
    if (counts?.has(value)) {
      tally.count = counts.get(value)!;
      continue;
    }
    tally.counts = counts;
    for (const [key, inner] of readersInside(readers, value)) {
      const found = valueAt(value, [key]);
      if (hasParts(found)) tallies.push({ value: found, readers: inner, parent: tally, count: 1 });
      else if (found !== undefined) tally.count++;
    }
  }

  const whole = tallies[0]!;
  for (const { value, parent, count, counts } of tallies.reverse()) {
    counts?.set(value, count);
    if (parent) parent.count += count;
  }
  return whole.count;
}
