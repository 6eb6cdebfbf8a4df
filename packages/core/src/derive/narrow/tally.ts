import { toIssue } from '../../errors/issue';
import { MappingError } from '../../errors/mapping-error';
import type { Run, Tally } from '../../plan/run';
import { tagOf } from '../../engines/closures/promise';
import type { Fault } from './names';

export function tooLarge(maxRecords: number): Fault {
  return {
    code: 'invalid_value',
    reason: 'too_large',
    params: { maxRecords },
    text: `the selection includes more than ${maxRecords} records; ask for fewer relations or a smaller page`,
  };
}

export function createTally(topLevel = 0): Tally {
  return { topLevel, requested: 0 };
}

/** The length of a list, if that is known without reading it. */
export function sizeOf(list: unknown): number | undefined {
  if (Array.isArray(list)) return list.length;
  return list && tagOf(list) === 'Set' ? (list as Set<unknown>).size : undefined;
}

/** Counts the items of a list as top-level records: now if its length is known, else as `run` meets them. */
export function countingItems(tally: Tally, list: unknown, run: Run): Run {
  const size = sizeOf(list);
  tally.topLevel += size ?? 0;
  return size === undefined ? (item, state) => (tally.topLevel++, run(item, state)) : run;
}

export function* countedAsRead(
  items: Iterable<unknown>,
  tally: Tally,
): Generator<unknown, void, undefined> {
  for (const item of items) {
    tally.topLevel++;
    yield item;
  }
}

/** For callers that skip invalid records: exceeding the limit must fail the whole call. */
export function throwIfExceeded({ exceeded }: Tally): void {
  if (exceeded === undefined) return;
  throw new MappingError([toIssue({ ...tooLarge(exceeded), path: [], sourcePath: [] })]);
}
