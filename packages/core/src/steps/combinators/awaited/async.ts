import { traitsOf } from '../../../plan/questions/traits';
import { hasRole, type NodeWith } from '../../../plan/questions/roles';
import type { AwaitedNode, CheckNode, Node } from '../../../plan/nodes';
import { mapSteps } from '../../../plan/rewrite';
import type { Run, State } from '../../../plan/run';
import type { Concurrency } from '../../../plan/async';
import { linkPlan } from '../../../engines/closures/link';
import { Failure, outcomeOf } from '../../../engines/async/pending/failure';
import { awaitingInput } from '../../../engines/async/pending/input';
import { after } from '../../../engines/async/pending/pending';
import { runLimited } from '../../../engines/async/pending/promises';
import { blameThrower } from '../../../engines/async/pending/server-fault';
import { schedulerOf, type LinkAsync } from '../../../engines/async/pending/state';

/** Checks and schemas reject a value by their result, so a throw is not blamed on the source. */
function reportOutage(failure: Failure, state: State): unknown {
  const mark = state.findings.length;
  failure.report(state);
  return blameThrower(state, mark);
}

/** Awaits the user's function. For a check or schema, the sync closure then interprets the result. */
function linkCalling(node: NodeWith<'caller'>, concurrency: Concurrency): Run {
  const answered = (answer: never): Node =>
    node.kind === 'schema'
      ? { ...node, schema: { ...node.schema, validate: () => answer } }
      : { ...(node as CheckNode), predicate: () => answer };

  return (value, state) => {
    const ask = (): unknown => {
      if (node.kind === 'schema') return node.schema.validate(value);
      const call: (...parameters: unknown[]) => unknown =
        node.kind === 'call' ? node.call : node.predicate;
      return call(value, state.context, { signal: schedulerOf(state).signal });
    };
    if (node.kind === 'call') return runLimited(concurrency, ask, state);
    const answer = outcomeOf(() => runLimited(concurrency, ask, state), value, state);
    return after(answer, state, (given) =>
      given instanceof Failure
        ? reportOutage(given, state)
        : linkPlan(answered(given as never))(value, state),
    );
  };
}

/**
 * Rewrites `awaited(each(fn))` to `each(awaited(fn))`, with one shared concurrency limit. Templates
 * are left alone: they mark their own async fields.
 */
export function awaitingCalls(step: Node, outer: AwaitedNode): Node {
  if (hasRole(step, 'caller')) return { ...outer, ...traitsOf(step), step };
  if (step.kind === 'object' || step.kind === 'lazy' || step.kind === 'awaited') return step;
  return mapSteps(step, (inner) => awaitingCalls(inner, outer));
}

export const linkAsyncAwaited: LinkAsync<AwaitedNode> = (node, { resolve }) => {
  const { step, concurrency } = node;
  if (hasRole(step, 'caller')) return awaitingInput(node, linkCalling(step, concurrency));
  return awaitingInput(node, resolve(awaitingCalls(step, node)));
};
