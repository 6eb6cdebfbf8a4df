import type { LazyNode } from '../../../plan/nodes';
import type { Inverse } from '../../../plan/reversal';

/** The target is reversed before `reverse` returns, so that a rule that cannot be undone throws then. */
export const reverseLazy: Inverse<LazyNode> = (node, { reverseRecursive }) => ({
  ...node,
  target: reverseRecursive(node.target()),
});
