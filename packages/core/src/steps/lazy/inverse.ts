import type { LazyNode } from '../../plan/nodes';
import type { Inverse } from '../../plan/reversal';

/** The target is reversed now, so that a rule that cannot be undone throws now. */
export const reverseLazy: Inverse<LazyNode> = (node, { reverseRecursive }) => ({
  ...node,
  target: reverseRecursive(node.target()),
});
