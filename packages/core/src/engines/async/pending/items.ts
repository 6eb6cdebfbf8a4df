import { inputAwaiter } from '../../../plan/questions/awaits-input';
import { ISSUE_LIMIT } from '../../../errors/issue';
import type { Node } from '../../../plan/nodes';
import type { Run, State } from '../../../plan/run';
import { failMissing } from '../../closures/fail';
import type { ItemRun } from '../../closures/list';
import { settled } from '../../closures/promise';
import { Failure, outcomeOf } from './failure';

/** What `mapList` does for one item, except that a step which awaits its input is handed a promise. */
export function itemRun(step: Node, run: Run): Run {
  const takesPromise = !!inputAwaiter(step);
  return (item, state) =>
    item === undefined && !step.takesMissing
      ? failMissing(state)
      : run(takesPromise ? item : settled(item), state);
}

/** Starts a step on each item. It stops where the issues that are known already would end the mapping. */
export function startItems(items: readonly unknown[], run: ItemRun, state: State): unknown[] {
  const runAt: Run = (index) => run(items[index as number], state, index as number);
  const outcomes: unknown[] = [];
  let issues = 0;
  for (let index = 0; index < items.length && issues < ISSUE_LIMIT; index++) {
    const outcome = outcomeOf(runAt, index, state);
    if (outcome instanceof Failure) issues += outcome.issueCount;
    outcomes.push(outcome);
  }
  return outcomes;
}
