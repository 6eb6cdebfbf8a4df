import { RUNS_BEFORE_COMPILING } from '../../mapper/engine';
import type { Mapper } from '../../types/mapper';
import { sizeOf } from '../narrow/tally';

/** An engine counts calls before it generates code, and a long list is one call. So generate it now. */
export function readyFor(list: Mapper<unknown>, items: unknown): Mapper<unknown> {
  if ((sizeOf(items) ?? Infinity) > RUNS_BEFORE_COMPILING) void list.engine;
  return list;
}
