import type { EachOptions } from '../../plan/nodes';
import { FAILED, type Run, type State } from '../../plan/run';
import { fail } from '../../runtime/fail';
import { readList } from '../../runtime/list';
import { abandon } from '../../runtime/promise';
import { refuseLength } from '../convert/length';
import { hasRepeats } from './unique';

/** Checks the length of a list, maps it with `mapItems`, and checks that no result repeats. */
export function mapWithin(
  limits: EachOptions,
  mapItems: Run,
  list: unknown,
  state: State,
): unknown {
  const items = readList(list, state, limits.max);
  if (items === FAILED) return items;
  if (refuseLength(state, items.length, limits)) {
    items.forEach(abandon);
    return FAILED;
  }
  const results = mapItems(items, state);
  return limits.unique && results !== FAILED && hasRepeats(results as unknown[])
    ? fail(state, 'invalid_value', 'the items must be unique', { reason: 'not_unique' })
    : results;
}
