import type { EitherNode, Node, Resolve } from '../../../plan/nodes';
import type { Run, State } from '../../../plan/run';
import { linkNode } from '../../../engines/closures/link';
import { afterStep } from '../../../engines/async/pending/after-step';
import { Failure, outcomeOf, replay, reportIfFinal } from '../../../engines/async/pending/failure';
import { after } from '../../../engines/async/pending/pending';
import type { LinkAsync } from '../../../engines/async/pending/state';
import { keepSources } from './converted';
import { failClosest, stepsFor, takeRefusal } from './either';
import { isRehearsal, rehearsing } from './rehearsal';

/** Server faults, such as a failed loader, take priority over alternatives that did not match. */
function failWithAll(failures: readonly Failure[], state: State): unknown {
  const mark = state.findings.length;
  const refusals = failures.map((failure) => (failure.report(state), takeRefusal(state, mark)));
  const faults = refusals.filter(({ findings }) => findings.some((one) => one.isServerFault));
  return failClosest(state, faults.length ? faults : refusals);
}

/** For `bestFit`: awaits each step in turn, then lets the sync closure choose among the outcomes. */
function afterAll(node: EitherNode, resolve: Resolve): Run {
  const runs = new Map(node.steps.map((step) => [step, resolve(step)]));
  let current: ReadonlyMap<Node, unknown> | undefined;
  const decide = linkNode(node, (step) => (_, state) => replay(current!.get(step), state));

  return (value, state) => {
    const tried = [...new Set(stepsFor(node, value))];
    const alternatives = (state.alternatives ?? 0) + 1;
    const outcomes = state.outcomes ?? [];
    const byStep = new Map<Node, unknown>();
    keepSources(state);

    const tryNext = (): unknown => {
      const mayRetry = state.mayRetry || byStep.size < tried.length - 1;
      const inner = { ...state, alternatives, outcomes, mayRetry };
      return after(outcomeOf(runs.get(tried[byStep.size]!)!, value, inner), state, finish);
    };
    const finish = (outcome: unknown): unknown => {
      const final = outcome instanceof Failure && reportIfFinal(outcome, state);
      if (final) return final;
      if (byStep.set(tried[byStep.size]!, outcome).size < tried.length) return tryNext();
      current = byStep;
      const result = decide(value, state);
      current = undefined;
      return result;
    };
    return tryNext();
  };
}

/** Tries the alternatives in sequence, so that a later one loads nothing if an earlier one fits. */
export const linkAsyncEither: LinkAsync<EitherNode> = (node, { resolve }) => {
  const { steps } = node;
  const runs = steps.map(resolve);
  if (node.fit) return afterAll(node, resolve);
  if (isRehearsal(node)) return afterStep(node, rehearsing(runs[0]!));
  if (steps.length === 1) return afterStep(node, runs[0]!);
  const runsForMissing = steps.filter((step) => step.acceptsMissing).map(resolve);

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
