import { FAILED, isFailed, type Failed, type State } from '../../plan/run';
import { failThrown } from './attempt';
import { hasEntries, requireLoaded, type Container } from './containers';
import { failExpecting, failMissing, failWithPartial, mustStop, placeUnder } from './fail';
import { abandon, settled, tagOf } from './promise';
import { isObject } from './property';

/** Any synchronous iterable except strings, byte arrays, and key-value sources such as a Map. */
export function isList(value: unknown): value is Iterable<unknown> {
  return (
    isObject(value) &&
    Symbol.iterator in value &&
    !(value.charAt || value.BYTES_PER_ELEMENT === 1 || hasEntries(value))
  );
}

/** Caches the items read from each iterator, so that a second rule or alternative sees them too. */
const drained = /* @__PURE__ */ new WeakMap<object, [unknown[], Iterator<unknown>]>();

/**
 * Reads a list lazily. Stopping early closes the list's iterator, unless the list is itself an
 * iterator: that stays open, since another rule may read the rest.
 */
function* reading(list: Iterable<unknown>): Generator<unknown, void, undefined> {
  requireLoaded(list as Container);
  if (typeof (list as Container).next !== 'function') return yield* list;
  const [items, iterator] = drained.get(list) ?? [[], list[Symbol.iterator]()];
  drained.set(list, [items, iterator]);
  for (let index = 0; ;) {
    if (index === items.length) {
      const next = iterator.next();
      if (next.done) return;
      items.push(next.value);
    }
    yield items[index++];
  }
}

/** Stops one item past `max`. An array is returned whole. */
export function itemsOf(list: Iterable<unknown>, max = Infinity): readonly unknown[] {
  if (Array.isArray(list)) return list;
  const items: unknown[] = [];
  for (const item of reading(list)) if (items.push(item) > max) break;
  return items;
}

/** An array, or a generator for a list that may have no end. */
export type Items = unknown[] | Generator<unknown, void, undefined>;

/** The items of a value that must be a list. */
export function readList(list: unknown, state: State): Items | Failed {
  if (Array.isArray(list)) return list;
  if (isList(settled(list)))
    return tagOf(list) === 'Set' ? [...(list as Set<unknown>)] : reading(list as Iterable<unknown>);
  return state.loneValueIsList && list != null ? [list] : failExpecting(state, 'an array', list);
}

export type ItemRun = (item: unknown, state: State, index: number) => unknown;

/** Runs a step on each item as it is read. A bad item keeps its place in the partial result. */
export function mapList(
  list: unknown,
  state: State,
  step: ItemRun,
  acceptsMissing?: boolean,
): unknown {
  const items = readList(list, state);
  if (items === FAILED) return items;

  let mark = state.findings.length;
  let ok = true;
  const results: unknown[] = [];
  for (const item of items) {
    let result: unknown;
    try {
      result =
        settled(item) === undefined && !acceptsMissing
          ? failMissing(state)
          : step(item, state, results.length);
    } catch (cause) {
      result = failThrown(state, cause);
    }
    if (isFailed(result)) {
      ok = false;
      mark = placeUnder(state, mark, results.length);
      results.push(state.partial);
      if (mustStop(state)) {
        if (Array.isArray(items)) items.forEach(abandon);
        break;
      }
    } else results.push(result);
  }
  return ok ? results : failWithPartial(state, results);
}
