import type { RecordNode } from '../../../plan/nodes';
import type { Inverse } from '../../../plan/reversal';
import { restoringDefault } from '../presence/inverse-default';

export const reverseRecord: Inverse<RecordNode> = (node, { reverse }) => ({
  ...node,
  // Omitting a default would lose the entry.
  step: restoringDefault(node.step, reverse(node.step), node.step, [null]),
});
