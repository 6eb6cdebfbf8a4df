import type { LazyNode } from '../../plan/nodes';
import type { Run, State } from '../../plan/run';
import { failWithPartial } from '../../runtime/fail';
import { linkNode } from '../../runtime/link';
import { Failure } from '../../waiting/failure';
import { after, Pending } from '../../waiting/pending';
import type { LinkWaiting, WaitingState } from '../../waiting/state';
import { outcomesOf } from './outcomes';

/** The level that met the cycle reports it. The others have nothing to add. */
const STOPPED = /* @__PURE__ */ new Failure((state) => failWithPartial(state, undefined), 0);

/** A level that may wait takes many stack frames, so the walk starts on an empty stack this often. */
const LEVELS_ON_STACK = 64;

/** The levels around a step have moved on by the time it resumes, so it keeps a trail of its own. */
function withOwnTrail(run: Run): Run {
  const runUnlessHalted = (_: unknown, state: State, value: unknown): unknown =>
    (state as WaitingState).recursion!.isHalted ? Pending.of(STOPPED) : run(value, state);

  return (value, state) => {
    const { trail, scheduler, recursion = { isHalted: false } } = state as WaitingState;
    const inner = { ...state, trail: [...trail!], recursion };
    if (scheduler.isUnwinding || trail!.length % LEVELS_ON_STACK === 0) {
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

export const waitLazy: LinkWaiting<LazyNode> = (node, { resolve }) => {
  const run = linkNode(node, (target) => withOwnTrail(resolve(target)));
  return (value, state) => {
    const result = run(value, state);
    if (!state.mayRetry || !(result instanceof Pending) || result.isSettled) return result;

    // An outcome is shared only once it is known. In a cycle, two values would wait for each other.
    const { byValue } = outcomesOf(node.target(), state);
    if (!byValue.delete(value)) return result;
    return after(result, state, () => (byValue.set(value, result), result));
  };
};
