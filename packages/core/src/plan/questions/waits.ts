import type { AwaitedNode, LoadNode } from '../nodes';
import { nodeFinder } from './find-node';

/** Finds an async node in a plan. */
export const findWaiting = /* @__PURE__ */ nodeFinder<AwaitedNode | LoadNode>(
  (node) => 'createWaiter' in node,
);
