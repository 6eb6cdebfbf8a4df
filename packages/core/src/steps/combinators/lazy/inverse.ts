import type { LazyNode } from '../../../plan/nodes';
import type { Inverse } from '../../../plan/reversal';

/** Reverses the target eagerly, so that an irreversible rule throws from `reverse` itself. */
export const reverseLazy: Inverse<LazyNode> = (node, { reverseRecursive }) => ({
  ...node,
  target: reverseRecursive(node.target()),
});
