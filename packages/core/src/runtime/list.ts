import { isFailed, type Run, type State } from '../plan/run';
import { failThrown } from './attempt';
import { failExpecting, failMissing, failWithPartial, mustStop, placeUnder } from './fail';

/** Runs a step on each item. A bad item keeps its place in the partial result. */
export function mapList(list: unknown, state: State, step: Run, takesMissing?: boolean): unknown {
  let items: readonly unknown[];
  if (Array.isArray(list)) items = list;
  else if (list instanceof Set) items = [...list];
  else if (state.loneValueIsList && list != null) items = [list];
  else return failExpecting(state, 'an array', list);

  const { length } = items;
  const results = new Array<unknown>(length);
  let mark = state.findings.length;
  let failed = false;
  for (let index = 0; index < length; index++) {
    let result: unknown;
    try {
      const item = items[index];
      result = item === undefined && !takesMissing ? failMissing(state) : step(item, state);
    } catch (cause) {
      result = failThrown(state, cause);
    }
    if (!isFailed(result)) {
      results[index] = result;
      continue;
    }
    failed = true;
    results[index] = state.partial;
    mark = placeUnder(state, mark, index);
    if (mustStop(state)) return failWithPartial(state, results.slice(0, index + 1));
  }
  return failed ? failWithPartial(state, results) : results;
}
