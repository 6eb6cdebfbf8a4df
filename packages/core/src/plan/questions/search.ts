import type { Kind, Node } from '../nodes';
import { stepsOf } from '../rewrite';

/** A `lazy` step that makes a new mapper on each call has a plan without end. */
export const MAX_NODES = 100_000;

/** Whether any node of a plan passes the test. It enters every node, `lazy` too, unless its kind is `closed`. */
export function someNode(plan: Node, test: (node: Node) => unknown, closed: Kind[] = []): boolean {
  const limit = closed.includes('lazy') ? Infinity : MAX_NODES;
  const nodes = new Set([plan]);
  for (const node of nodes) {
    if (test(node)) return true;
    if (nodes.size >= limit || closed.includes(node.kind)) continue;
    for (const step of stepsOf(node)) nodes.add(step);
  }
  return false;
}
