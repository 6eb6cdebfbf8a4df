import { headOf } from '../../analysis/presence';
import type { Node, PipeNode, Presence } from '../../plan/nodes';
import type { Inverse } from '../../plan/reversal';
import { presenceNode } from '../presence/node';
import { pipeNode } from './node';

/** Lets a missing value or `null` go past `step`. */
export function passing(step: Node, { omitsMissing, omitsNull, keepsNull }: Presence): Node {
  if (!omitsMissing && !omitsNull && !keepsNull) return step;
  // A flag that is set to nothing would undo the same flag of a step around this one.
  return presenceNode(step, {
    ...(omitsMissing && { omitsMissing }),
    ...(omitsNull && { omitsNull }),
    ...(keepsNull && { keepsNull }),
  });
}

/**
 * Runs steps in turn, but none for a value that `outermost` leaves absent or keeps as `null`. On the
 * way back, `optional` and `nullable` still have to come first.
 */
export function chain(steps: readonly Node[], outermost: Node): Node {
  const pipe = pipeNode(steps.filter(({ kind }) => kind !== 'copy'));
  const head = headOf(outermost);
  return head.kind === 'presence' ? passing(pipe, head) : pipe;
}

export const reversePipe: Inverse<PipeNode> = (node, { reverse }) => {
  const steps = node.steps.map((step) => reverse(step)).reverse();
  return chain(steps, steps.at(-1)!);
};
