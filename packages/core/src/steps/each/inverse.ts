import type { EachNode } from '../../plan/nodes';
import type { Inverse } from '../../plan/reversal';

export const reverseEach: Inverse<EachNode> = (node, { reverse }) => ({
  ...node,
  step: reverse(node.step),
});
