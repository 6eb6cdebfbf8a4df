import type { EachNode } from '../../../plan/nodes';
import type { Inverse } from '../../../plan/reversal';

/** Limits are for what comes in. As with `check` and the limits of a number, the way back has none. */
export const reverseEach: Inverse<EachNode> = (node, { reverse }) => ({
  ...node,
  step: reverse(node.step),
  limits: undefined,
});
