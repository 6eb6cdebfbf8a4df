import type { AnnotatedNode, Node, Resolve } from '../../plan/nodes';
import { isFailed, type Run, type State } from '../../plan/run';
import type { CatchNode } from '../../plan/tolerance';
import { failThrown } from '../../engines/closures/attempt';
import { failMissing } from '../../engines/closures/fail';
import { replay } from '../../engines/async/pending/failure';
import { NO_RESULT } from '../../engines/async/pending/no-result';
import { after, Pending } from '../../engines/async/pending/pending';
import { hookNode } from '../narrow/hook';

/** Calls `next` with a step's result or `FAILED`: at once, or in an async mapper when it is known. */
export function whenKnown(
  result: unknown,
  state: State,
  mark: number,
  next: (result: unknown, mark: number) => unknown,
): unknown {
  if (!(result instanceof Pending)) return next(result, mark);
  // An enclosing `optional` recognizes a loader's missing result by its identity.
  return after(result, state, (outcome) => {
    const start = state.findings.length;
    const known = replay(outcome, state);
    const finding = state.findings[start];
    const final = next(known, start);
    if (outcome !== NO_RESULT || !isFailed(final) || state.findings[start] !== finding)
      return final;
    state.findings.length = start;
    return Pending.of(outcome);
  });
}

function linkCatch(node: AnnotatedNode, resolve: Resolve): Run {
  const { step, linkRecover, finish } = node as CatchNode;
  const run = resolve(step);
  const recover = linkRecover(resolve);
  const needsValue = node.acceptsMissing && !step.acceptsMissing;

  const conclude = (result: unknown, input: unknown, state: State, mark: number): unknown => {
    if (isFailed(result)) return recover(input, state, mark);
    return finish ? finish(result, state) : result;
  };
  const concludeLater = (result: Pending, input: unknown, state: State): unknown =>
    whenKnown(result, state, 0, (known, mark) => conclude(known, input, state, mark));

  return (input, state) => {
    const mark = state.findings.length;
    let result: unknown;
    try {
      result = needsValue && input === undefined ? failMissing(state) : run(input, state);
    } catch (cause) {
      result = failThrown(state, cause);
    }
    return result instanceof Pending
      ? concludeLater(result, input, state)
      : conclude(result, input, state, mark);
  };
}

type Handlers = Pick<CatchNode, 'linkRecover' | 'finish' | 'acceptsMissing'>;

/** With `acceptsMissing`, a missing value is a failure of the step, and not of its parent. */
export function catchNode(step: Node, handlers: Handlers): Node {
  return { ...hookNode(step, linkCatch), ...handlers };
}
