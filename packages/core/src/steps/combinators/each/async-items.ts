import { ISSUE_LIMIT } from '../../../errors/issue';
import type { Run, State } from '../../../plan/run';
import { mapList, readList, type ItemRun, type Items } from '../../../engines/closures/list';
import { abandon } from '../../../engines/closures/promise';
import { Failure, outcomeOf, replay } from '../../../engines/async/pending/failure';
import { startItems } from '../../../engines/async/pending/items';
import { afterAll } from '../../../engines/async/pending/pending';

type Finish = (outcomes: unknown[], state: State) => unknown;

/** Large, because each round costs a loader one fetch. */
const FIRST_ROUND = 1000;

const issuesIn = (outcome: unknown): number =>
  outcome instanceof Failure ? outcome.issueCount : 0;

/**
 * An iterable may be infinite, and an item's issues are known only after its loads. So it is read in
 * rounds that double the total, until it ends or has too many issues.
 */
function afterRounds(list: Generator, run: ItemRun, state: State, finish: Finish): unknown {
  // Starts with the items that the length check has already read ahead.
  const items = readList(list, state) as Generator;
  const outcomes: unknown[] = [];
  let index = 0;
  const runNext: Run = (item) => run(item, state, index++);
  let issues = 0;

  const nextRound = (): unknown => {
    const size = Math.max(FIRST_ROUND, outcomes.length);
    const started: unknown[] = [];
    let end: Finish | undefined;
    try {
      for (let known = issues; started.length < size && known < ISSUE_LIMIT;) {
        const next = items.next();
        if (next.done) {
          end = finish;
          break;
        }
        started.push(outcomeOf(runNext, next.value, state));
        known += issuesIn(started.at(-1));
      }
    } catch (cause) {
      // Report the issues of the earlier items before the iterator's error.
      end = () => {
        mapList(outcomes, state, replay, true);
        throw cause;
      };
    }
    return afterAll(started, state, () => {
      for (const outcome of started) {
        outcomes.push(outcome);
        issues += issuesIn(outcome);
      }
      if (!end && issues < ISSUE_LIMIT) return nextRound();
      list.return(undefined);
      return (end ?? finish)(outcomes, state);
    });
  };
  return nextRound();
}

/** Starts a step on each item, and calls `finish` with the outcomes once they are all known. */
export function afterItems(items: Items, run: ItemRun, state: State, finish: Finish): unknown {
  if (!Array.isArray(items)) return afterRounds(items, run, state, finish);
  const outcomes = startItems(items, run, state);
  items.slice(outcomes.length).forEach(abandon);
  return afterAll(outcomes, state, finish);
}
