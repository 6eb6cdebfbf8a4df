import type { Key } from '../../../errors/issue';
import type { Node } from '../../../plan/nodes';
import type { Run, State } from '../../../plan/run';
import type { Concurrency } from '../../../plan/async';
import { failMissing } from '../../closures/fail';
import { mapList } from '../../closures/list';
import { isThenable } from '../../closures/promise';
import { isObject, readKey } from '../../closures/property';
import { outcomeOf, replay } from './failure';
import { afterAll, afterSuccess, Pending } from './pending';
import { toPending, runLimited } from './promises';

/** If the input is an array, awaits the promises in it before calling `run`. */
function withSettledItems(run: Run): Run {
  const finish = (outcomes: unknown[], state: State): unknown => {
    const items = outcomeOf(() => mapList(outcomes, state, replay, true), outcomes, state);
    return afterSuccess(items, state, run);
  };
  return (value, state) => {
    if (!Array.isArray(value) || !value.some(isThenable)) return run(value, state);
    return afterAll(
      Array.from(value, (item) => toPending(item, state)),
      state,
      finish,
    );
  };
}

/** Calls `run` once the input has resolved. The input may be a promise, or a `Pending` from `readLater`. */
export function awaitingInput(node: Node, run: Run): Run {
  const runSettled = withSettledItems(run);
  const runLate: Run = (value, state) =>
    value === undefined && !node.acceptsMissing ? failMissing(state) : runSettled(value, state);
  return (given, state) => {
    const value = toPending(given, state);
    return value instanceof Pending
      ? afterSuccess(value, state, runLate)
      : runSettled(value, state);
  };
}

/** A getter may start a query, as that of a lazy relation does. */
function mayStartWork(parent: unknown, key: Key): boolean {
  if (!isObject(parent) || !(key in parent)) return false;
  return !('value' in (Object.getOwnPropertyDescriptor(parent, key) ?? {}));
}

/** Like `readKeys`, but awaits each promise on the path. Getters count against the concurrency limit. */
export function readLater(
  source: unknown,
  keys: readonly Key[],
  concurrency: Concurrency,
  state: State,
): unknown {
  let value = source;
  for (const [depth, key] of keys.entries()) {
    const parent = value;
    value = mayStartWork(parent, key)
      ? runLimited(concurrency, () => readKey(parent, key), state)
      : toPending(readKey(parent, key), state);
    if (value instanceof Pending) {
      const rest = keys.slice(depth + 1);
      return afterSuccess(value, state, (child) => readLater(child, rest, concurrency, state));
    }
  }
  return value;
}
