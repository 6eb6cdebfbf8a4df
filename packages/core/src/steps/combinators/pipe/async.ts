import { succeedsIfMissing } from '../../../plan/questions/absence';
import { followingAwaited } from '../../../plan/questions/leading-awaited';
import { followsOptional } from '../../../plan/questions/presence';
import { traitsOf } from '../../../plan/questions/traits';
import type { Node, PipeNode } from '../../../plan/nodes';
import { isFailed, type Failed, type Run, type State } from '../../../plan/run';
import { failWithPartial } from '../../../engines/closures/fail';
import { Failure, outcomeOf, replay } from '../../../engines/async/pending/failure';
import { NO_RESULT } from '../../../engines/async/pending/no-result';
import { after, Pending } from '../../../engines/async/pending/pending';
import type { LinkAsync } from '../../../engines/async/pending/state';
import { fillAbsent } from './node';

/** A function followed by `awaited` may return a promise, so the function is awaited too. */
function awaitedIfNeeded(step: Node, next: Node | undefined): Node {
  const awaiter = followingAwaited(step, next);
  return awaiter ? { ...awaiter, ...traitsOf(step), step } : step;
}

/** `lazy` always claims to accept a missing value, so ask its target instead. */
function wantsMissing(step: Node): boolean {
  return step.kind === 'lazy' ? succeedsIfMissing(step) : !!step.acceptsMissing;
}

function fillAbsentLater(run: Run, state: State): unknown {
  return after(outcomeOf(run, undefined, state), state, (outcome) =>
    fillAbsent(() => replay(outcome, state), state),
  );
}

export const linkAsyncPipe: LinkAsync<PipeNode> = (node, { resolve }) => {
  const stages = node.steps.map((step, index) => ({
    step,
    run: resolve(awaitedIfNeeded(step, node.steps[index + 1])),
    mayGetAbsent: followsOptional(node, index),
  }));
  const last = stages.length - 1;
  // An earlier step's partial result does not have the final shape, so drop it.
  const failEarly = (state: State): Failed => failWithPartial(state, undefined);

  function runFrom(value: unknown, state: State, start: number): unknown {
    for (let index = start; index <= last; index++) {
      const { step, run, mayGetAbsent } = stages[index]!;
      if (value !== undefined || !mayGetAbsent) value = run(value, state);
      else if (step.acceptsMissing) value = fillAbsentLater(run, state);
      if (index === last) break;
      if (isFailed(value)) return failEarly(state);
      if (value instanceof Pending) return after(value, state, resume, index + 1);
    }
    return value;
  }

  function resume(outcome: unknown, state: State, index: number): unknown {
    if (!(outcome instanceof Failure)) return runFrom(outcome, state, index);
    if (outcome === NO_RESULT && wantsMissing(stages[index]!.step))
      return runFrom(undefined, state, index);
    outcome.report(state);
    return failEarly(state);
  }

  return (value, state) => runFrom(value, state, 0);
};
