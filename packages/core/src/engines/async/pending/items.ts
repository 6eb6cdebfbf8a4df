import { leadingAwaited } from '../../../plan/questions/leading-awaited';
import { ISSUE_LIMIT } from '../../../errors/issue';
import type { Node } from '../../../plan/nodes';
import type { Run, State } from '../../../plan/run';
import { failMissing } from '../../closures/fail';
import type { ItemRun } from '../../closures/list';
import { settled } from '../../closures/promise';
import { Failure, outcomeOf } from './failure';

/** Maps one item as `mapList` does, except that a leading `awaited` step may receive a promise. */
export function itemRun(step: Node, run: Run): Run {
  const acceptsPromise = !!leadingAwaited(step);
  return (item, state) =>
    item === undefined && !step.acceptsMissing
      ? failMissing(state)
      : run(acceptsPromise ? item : settled(item), state);
}

/** Starts `run` on each item, stopping early once the synchronous failures reach the issue limit. */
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
