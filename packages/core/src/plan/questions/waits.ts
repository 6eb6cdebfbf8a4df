import type { AwaitedNode, LoadNode } from '../nodes';
import { nodeFinder } from './find-node';

/** A node of the plan that waits, if it has one. */
export const findWaiting = /* @__PURE__ */ nodeFinder<AwaitedNode | LoadNode>(
  (node) => 'createWaiter' in node,
);
