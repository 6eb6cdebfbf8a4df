import type { Node } from '../nodes';
import { stepsOf } from '../rewrite';

/** A `lazy` step that creates a new mapper on each call has an infinite plan. */
const MAX_LAZY_STEPS = 1000;

/** Returns a function that finds a node of a plan that passes the test. It follows `lazy`. */
export function nodeFinder<Found extends Node>(
  test: (node: Node) => unknown,
): (plan: Node) => Found | undefined {
  // Mappers that refer to each other would otherwise each search all the others again.
  const searched = new WeakSet<Node>();
  return (plan) => {
    const nodes = new Set([plan]);
    const lazySteps: Node[] = [];
    let isComplete = true;
    for (const node of nodes) {
      if (test(node)) return node as Found;
      if (node.kind === 'lazy' && (searched.has(node) || lazySteps.push(node) > MAX_LAZY_STEPS))
        continue;
      try {
        for (const step of stepsOf(node)) nodes.add(step);
      } catch {
        // The target of a `lazy` step is malformed. That is reported when a value reaches it.
        isComplete = false;
      }
    }
    if (isComplete && lazySteps.length <= MAX_LAZY_STEPS)
      for (const node of lazySteps) searched.add(node);
    return undefined;
  };
}
