import { FAILED, isFailed, type Failed, type State } from '../plan/run';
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
const drained = /* @__PURE__ */ new WeakMap<object, [unknown[], Iterator<unknown>]>();

/** Stops one item past `max`. A list that is itself an iterator stays open for a rule that wants the rest. */
export function itemsOf(list: Iterable<unknown>, max = Infinity): readonly unknown[] {
  requireLoaded(list as Container);
  const [items, iterator] = drained.get(list) ?? [[], list[Symbol.iterator]()];
  const isShared = typeof (list as Container).next === 'function';
  if (isShared) drained.set(list, [items, iterator]);
  while (items.length <= max) {
    const next = iterator.next();
    if (next.done) break;
    items.push(next.value);
  }
  if (!isShared && items.length > max) iterator.return?.();
  return items;
}

/** The items of a value that must be a list. */
export function readList(list: unknown, state: State, max?: number): readonly unknown[] | Failed {
  if (Array.isArray(list)) return list;
  if (isList(settled(list))) return itemsOf(list as Iterable<unknown>, max);
  return state.loneValueIsList && list != null ? [list] : failExpecting(state, 'an array', list);
}

export type ItemRun = (item: unknown, state: State, index: number) => unknown;

/** Runs a step on each item. A bad item keeps its place in the partial result. */
export function mapList(
  list: unknown,
  state: State,
  step: ItemRun,
  takesMissing?: boolean,
): unknown {
  const items = readList(list, state);
  if (items === FAILED) return items;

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
