import type { FallbackNode } from '../../plan/nodes';
import type { Run } from '../../plan/run';
import { unlessPromise } from '../../runtime/promise';
import { Failure, outcomeOf, reportIfFinal } from '../../waiting/failure';
import { after } from '../../waiting/pending';
import type { LinkWaiting } from '../../waiting/state';

export const waitFallback: LinkWaiting<FallbackNode> = ({ step, makeDefault }, { resolve }) => {
  const run = resolve(step);
  const useDefault: Run = (_, state) => unlessPromise(makeDefault(), state);
  const finish: Run = (outcome, state) =>
    outcome instanceof Failure
      ? (reportIfFinal(outcome, state) ?? useDefault(outcome, state))
      : outcome;
  return (value, state) =>
    value === undefined && !step.takesMissing
      ? useDefault(value, state)
      : after(outcomeOf(run, value, state), state, finish);
};
