import type { Node, PipeNode } from '../../../plan/nodes';
import type { Inverse } from '../../../plan/reversal';
import { passingLike } from '../presence/passing';
import { pipeNode } from './node';

/**
 * Pipes the steps, skipping them all for a missing value or `null` that `outermost` lets through.
 * `optional` and `nullable` must still run first in a reversed pipe.
 */
export function chain(steps: readonly Node[], outermost: Node): Node {
  const pipe = pipeNode(steps.filter(({ kind }) => kind !== 'copy'));
  return passingLike(pipe, outermost);
}

/** `narrow` may map a whole template or `fallback` and then trim it. Only the trimmed shape is reversed. */
function stepsToUndo({ steps }: PipeNode): readonly Node[] {
  const last = steps.at(-1)!;
  const trimmed = last.kind === 'call' ? last.shapedLike : undefined;
  const isOneStep = trimmed?.kind === 'object' || trimmed?.kind === 'fallback';
  return isOneStep ? [...steps.slice(0, -2), trimmed] : steps;
}

export const reversePipe: Inverse<PipeNode> = (node, { reverse }) => {
  const steps = stepsToUndo(node)
    .map((step) => reverse(step))
    .reverse();
  return chain(steps, steps.at(-1)!);
};
