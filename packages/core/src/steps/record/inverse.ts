import type { RecordNode } from '../../plan/nodes';
import type { Inverse } from '../../plan/reversal';

export const reverseRecord: Inverse<RecordNode> = (node, { reverse }) => ({
  ...node,
  step: reverse(node.step),
});
