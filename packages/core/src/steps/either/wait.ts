import type { EitherNode } from '../../plan/nodes';
import type { State } from '../../plan/run';
import { afterStep } from '../../waiting/after-step';
import { Failure, outcomeOf, reportIfFinal } from '../../waiting/failure';
import { after } from '../../waiting/pending';
import type { LinkWaiting } from '../../waiting/state';
import { failClosest, takeRefusal } from './either';

/** A loader that is down is the news, and not that the other alternatives did not fit. */
function failWithAll(failures: readonly Failure[], state: State): unknown {
  const mark = state.findings.length;
  const refusals = failures.map((failure) => (failure.report(state), takeRefusal(state, mark)));
  const faults = refusals.filter(({ findings }) => findings.some((one) => one.isServerFault));
  return failClosest(state, faults.length ? faults : refusals);
}

/** Tries the alternatives one after the other, so that a later one loads nothing if an earlier one fits. */
export const waitEither: LinkWaiting<EitherNode> = (node, { resolve }) => {
  const { steps } = node;
  const runs = steps.map(resolve);
  if (steps.length === 1) return afterStep(node, runs[0]!);
  const runsForMissing = steps.filter((step) => step.takesMissing).map(resolve);

  return (value, state) => {
    const tried = value === undefined && runsForMissing.length ? runsForMissing : runs;
    const alternatives = (state.alternatives ?? 0) + 1;
    const outcomes = state.outcomes ?? [];
    const failures: Failure[] = [];

    const tryNext = (): unknown => {
      const mayRetry = state.mayRetry || failures.length < tried.length - 1;
      const inner = { ...state, alternatives, outcomes, mayRetry };
      return after(outcomeOf(tried[failures.length]!, value, inner), state, finish);
    };
    const finish = (outcome: unknown): unknown => {
      if (!(outcome instanceof Failure)) return outcome;
      return (
        reportIfFinal(outcome, state) ??
        (failures.push(outcome) < tried.length ? tryNext() : failWithAll(failures, state))
      );
    };
    return tryNext();
  };
};
