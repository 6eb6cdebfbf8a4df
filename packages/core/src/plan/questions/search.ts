import type { Kind, Node } from '../nodes';
import { stepsOf } from '../rewrite';

/** A `lazy` step that creates a new mapper on each call has an infinite plan. */
export const MAX_NODES = 100_000;

/** Whether any node of a plan passes the test. It follows `lazy`, but does not enter the `closed` kinds. */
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
