import { isFailed, type State } from '../plan/run';
import { failThrown } from './attempt';
import { hasEntries, requireLoaded, type Container } from './containers';
import { failExpecting, failMissing, failWithPartial, mustStop, placeUnder } from './fail';
import { abandon, settled } from './promise';
import { isObject } from './property';

/** Any synchronous iterable but text, bytes and a dictionary. */
export function isList(value: unknown): value is Iterable<unknown> {
  return (
    isObject(value) &&
    Symbol.iterator in value &&
    !(value.charAt || value.BYTES_PER_ELEMENT === 1 || hasEntries(value))
  );
}

/** An iterator gives its items once. A second rule or alternative must not find it empty. */
const drained = /* @__PURE__ */ new WeakMap<object, unknown[]>();

export function itemsOf(list: Iterable<unknown>): readonly unknown[] {
  requireLoaded(list as Container);
  const items = drained.get(list) ?? [...list];
  if (typeof (list as Container).next === 'function') drained.set(list, items);
  return items;
}

export type ItemRun = (item: unknown, state: State, index: number) => unknown;

/** Runs a step on each item. A bad item keeps its place in the partial result. */
export function mapList(
  list: unknown,
  state: State,
  step: ItemRun,
  takesMissing?: boolean,
): unknown {
  let items: readonly unknown[];
  if (Array.isArray(list)) items = list;
  else if (isList(settled(list))) items = itemsOf(list as Iterable<unknown>);
  else if (state.loneValueIsList && list != null) items = [list];
  else return failExpecting(state, 'an array', list);

  const { length } = items;
  const results = new Array<unknown>(length);
  let mark = state.findings.length;
  let failed = false;
  for (let index = 0; index < length; index++) {
    let result: unknown;
    try {
      const item = settled(items[index]);
      result = item === undefined && !takesMissing ? failMissing(state) : step(item, state, index);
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
    if (mustStop(state)) {
      items.forEach(abandon);
      return failWithPartial(state, results.slice(0, index + 1));
    }
  }
  return failed ? failWithPartial(state, results) : results;
}
