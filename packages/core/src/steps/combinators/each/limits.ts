import type { EachOptions } from '../../../plan/nodes';
import { FAILED, type Run, type State } from '../../../plan/run';
import { fail } from '../../../engines/closures/fail';
import { itemsOf, readList } from '../../../engines/closures/list';
import { abandon } from '../../../engines/closures/promise';
import { refuseLength } from '../../converters/convert/length';
import { hasRepeats } from './unique';

/** Checks the length of a list, maps it with `mapItems`, and checks that no result repeats. */
export function mapWithin(
  limits: EachOptions,
  mapItems: Run,
  list: unknown,
  state: State,
): unknown {
  const items = readList(list, state);
  if (items === FAILED) return items;
  // Only as many items are read ahead as the limits need. Without `max`, more may follow them.
  const { min = 0, max = min } = limits;
  const ahead = itemsOf(items, max);
  const refusal = refuseLength(state, ahead.length, limits);
  if (refusal) ahead.forEach(abandon);
  const results = refusal ?? mapItems(limits.max ? ahead : items, state);
  // `mapItems` leaves an iterator open, so the one that was opened here is closed here.
  if (results === FAILED) (items as Partial<Iterator<unknown>>).return?.();
  return results !== FAILED &&
    limits.unique &&
    hasRepeats(results as unknown[], state.trail?.shared)
    ? fail(state, 'invalid_value', 'the items must be unique', { reason: 'not_unique' })
    : results;
}
