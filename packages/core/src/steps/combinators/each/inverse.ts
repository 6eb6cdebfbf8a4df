import type { EachNode } from '../../../plan/nodes';
import type { Inverse } from '../../../plan/reversal';

/** Limits validate input only, so the inverse drops them, as it drops a `check`. */
export const reverseEach: Inverse<EachNode> = (node, { reverse }) => ({
  ...node,
  step: reverse(node.step),
  limits: undefined,
  blankIsNull: undefined,
});
