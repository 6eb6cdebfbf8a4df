import type { Node, Resolve } from '../plan/nodes';
import type { Run } from './state';

/** The closure engine: turns a plan into a function. A node used twice is linked once. */
export function linkPlan(plan: Node): Run {
  const runs = new Map<Node, Run>();
  const resolve: Resolve = (node) => {
    let run = runs.get(node);
    if (!run) runs.set(node, (run = node.link(node as never, resolve)));
    return run;
  };
  return resolve(plan);
}
