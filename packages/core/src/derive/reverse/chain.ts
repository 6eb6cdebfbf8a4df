import { pipeNode, presenceNode } from '../../plan/build';
import type { Node } from '../../plan/nodes';
import { headOf } from '../../plan/presence';

/**
 * Runs steps in turn, but none for a value that `outermost` leaves absent or keeps as `null`. On the
 * way back, `optional` and `nullable` still have to come first.
 */
export function chain(steps: readonly Node[], outermost: Node): Node {
  const pipe = pipeNode(steps.filter(({ kind }) => kind !== 'copy'));
  const head = headOf(outermost);
  if (head.kind !== 'presence') return pipe;
  const { omitsMissing, omitsNull, keepsNull } = head;
  return presenceNode(pipe, { omitsMissing, omitsNull, keepsNull });
}
