import type { AwaitedNode, LoadNode, Node } from '../plan/nodes';
import { stepsOf } from '../plan/rewrite';

/** A `lazy` step that makes a new mapper on each call has a plan without end. */
const MAX_LAZY_STEPS = 1000;

/** A node of the plan that waits, if it has one. */
export function findWaiting(plan: Node): AwaitedNode | LoadNode | undefined {
  const nodes = new Set([plan]);
  let lazySteps = 0;
  for (const node of nodes) {
    if ('createWaiter' in node) return node;
    if (node.kind === 'lazy' && ++lazySteps > MAX_LAZY_STEPS) continue;
    try {
      for (const step of stepsOf(node)) nodes.add(step);
    } catch {
      // The target of a `lazy` step is malformed. That is reported when a value reaches it.
    }
  }
  return undefined;
}
