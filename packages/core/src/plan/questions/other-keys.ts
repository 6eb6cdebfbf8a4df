import type { Node, OtherKeysNode } from '../nodes';
import { nodeFinder } from './find-node';

/** Finds an `otherKeys` that does not know yet which keys to exclude. */
export const findOtherKeys = /* @__PURE__ */ nodeFinder<OtherKeysNode>(
  (node) => node.kind === 'otherKeys' && node.exclude,
);

/**
 * The plan in which each `otherKeys` knows the keys that the other rules use. That depends on the
 * whole plan, `lazy` targets included, so call this when the plan is first run or described.
 */
export function withKeysExcluded(plan: Node): Node {
  return findOtherKeys(plan)?.exclude!(plan) ?? plan;
}
