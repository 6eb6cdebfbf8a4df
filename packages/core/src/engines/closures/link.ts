import type { Node, Resolve } from '../../plan/nodes';
import type { Run } from '../../plan/run';

export function linkNode(node: Node, resolve: Resolve): Run {
  return node.link(node as never, resolve);
}

/** Memoizes `make`, so that a node used in several places is built once. */
export function resolverOf(make: typeof linkNode): Resolve {
  const runs = new Map<Node, Run>();
  const resolve: Resolve = (node) => {
    let run = runs.get(node);
    if (!run) runs.set(node, (run = make(node, resolve)));
    return run;
  };
  return resolve;
}

/** The closure engine: turns a plan into a function. */
export function linkPlan(plan: Node): Run {
  return resolverOf(linkNode)(plan);
}
