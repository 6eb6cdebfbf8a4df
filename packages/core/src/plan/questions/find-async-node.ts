import type { AwaitedNode, LoadNode } from '../nodes';
import { nodeFinder } from './find-node';

/** Finds an async node in a plan. */
export const findAsyncNode = /* @__PURE__ */ nodeFinder<AwaitedNode | LoadNode>(
  (node) => 'createRunner' in node,
);
