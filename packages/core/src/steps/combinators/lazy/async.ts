import type { LazyNode } from '../../../plan/nodes';
import { FAILED, type Run, type State, type Visit } from '../../../plan/run';
import { failWithPartial } from '../../../engines/closures/fail';
import { foldPaths } from '../../../engines/closures/folded-paths';
import { linkNode } from '../../../engines/closures/link';
import { isObject } from '../../../engines/closures/property';
import { Failure } from '../../../engines/async/pending/failure';
import { NO_RESULT } from '../../../engines/async/pending/no-result';
import { after, Pending } from '../../../engines/async/pending/pending';
import type { LinkAsync, AsyncState } from '../../../engines/async/pending/state';
import { outcomesOf } from './outcomes';

/** A failure with no issues: the level that found the cycle has already reported it. */
const STOPPED = /* @__PURE__ */ new Failure((state) => failWithPartial(state, undefined), 0);

/** Async levels use many stack frames, so the stack is unwound after this many. */
const LEVELS_ON_STACK = 64;

/** Runs on a copy of the state, because outer levels change the original before the step resumes. */
function withOwnState(run: Run): Run {
  const runUnlessHalted = (_: unknown, state: State, value: unknown): unknown =>
    (state as AsyncState).recursion!.isHalted ? Pending.of(STOPPED) : run(value, state);

  return (value, state) => {
    const { trail, scheduler, recursion = { isHalted: false } } = state as AsyncState;
    const inner = { ...state, recursion };
    if (scheduler.isUnwinding || trail!.depth % LEVELS_ON_STACK === 0) {
      const emptyStack = new Pending();
      scheduler.putOff(() => emptyStack.settle(undefined, scheduler));
      return after(emptyStack, inner, runUnlessHalted, value);
    }
    const result = runUnlessHalted(undefined, inner, value);
    state.partial = inner.partial;
    state.halted = inner.halted;
    return result;
  };
}

type Level = [outer: Visit | undefined, visit: Pick<Visit, 'step' | 'value'>];

/** The bookkeeping that the sync `lazy` closure does after a level, for an async outcome. */
function leaveLevel(outcome: unknown, state: State, [outer, visit]: Level): unknown {
  if (!(outcome instanceof Failure)) {
    if (isObject(outcome)) outer?.shared.sources?.set(outcome, visit);
    return outcome;
  }
  const report: Failure['report'] = (into) => {
    const mark = into.findings.length;
    outcome.report(into);
    foldPaths(into, mark, !outer);
    return FAILED;
  };
  return Pending.of(outcome === NO_RESULT ? outcome : new Failure(report, outcome.issueCount));
}

export const linkAsyncLazy: LinkAsync<LazyNode> = (node, { resolve }) => {
  const run = linkNode(node, (target) => withOwnState(resolve(target)));
  return (value, state) => {
    const result = run(value, state);
    if (!(result instanceof Pending)) return result;

    // Cache an outcome only once it is settled, or two values in a cycle would deadlock.
    if (state.mayRetry && !result.isSettled) {
      const { byValue } = outcomesOf(node.target(), state);
      if (byValue.delete(value)) after(result, state, () => void byValue.set(value, result));
    }
    return after<Level>(result, state, leaveLevel, [state.trail, { step: node, value }]);
  };
};
