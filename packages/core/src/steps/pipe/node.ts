import { skipsAbsent } from '../../analysis/presence';
import { traitsOf } from '../../analysis/traits';
import type { Node, PipeNode, Resolve } from '../../plan/nodes';
import { FAILED, isFailed, type Run } from '../../plan/run';
import { failWithPartial } from '../../runtime/fail';
import { inside, type ParseStep, type Scope } from '../../template/scope';
import { copyNode } from '../copy/copy';

function linkPipe(node: PipeNode, resolve: Resolve): Run {
  const { steps } = node;
  const stages = steps.map((step, index) => ({
    run: resolve(step),
    skips: skipsAbsent(node, index),
    isLast: index === steps.length - 1,
  }));

  return (value, state) => {
    for (const { run, skips, isLast } of stages) {
      if (value === undefined && skips) continue;
      value = run(value, state);
      // What an earlier step mapped is not yet in the result's shape, and may hold what the next
      // would have removed.
      if (isFailed(value)) return isLast ? FAILED : failWithPartial(state, undefined);
    }
    return value;
  };
}

export function pipeNode(nodes: readonly Node[]): Node {
  const [first, ...rest] = nodes.flatMap((node) => (node.kind === 'pipe' ? node.steps : node));
  if (!first) return copyNode();
  if (!rest.length) return first;
  return { kind: 'pipe', ...traitsOf(first), steps: [first, ...rest], link: linkPipe };
}

export function parseSteps(steps: readonly unknown[], scope: Scope, parseStep: ParseStep): Node {
  return pipeNode(
    Array.from(steps, (step, index) => parseStep(step, index ? inside(scope) : scope)),
  );
}
