import type { Node } from '../nodes';
import { stepsOf } from '../rewrite';

/** A `lazy` step that makes a new mapper on each call has a plan without end. */
const MAX_NODES = 100_000;

/** Whether any node of a plan passes the test. It follows `lazy`, and looks at each node once. */
export function someNode(plan: Node, test: (node: Node) => boolean): boolean {
  const nodes = new Set([plan]);
  for (const node of nodes) {
    if (test(node)) return true;
    if (nodes.size < MAX_NODES) for (const step of stepsOf(node)) nodes.add(step);
  }
  return false;
}
