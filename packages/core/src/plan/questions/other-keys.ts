import type { Node, OtherKeysNode } from '../nodes';
import { nodeFinder } from './find-node';

/** Finds an `otherKeys` node whose excluded keys are not yet computed. */
export const findOtherKeys = /* @__PURE__ */ nodeFinder<OtherKeysNode>(
  (node) => node.kind === 'otherKeys' && node.exclude,
);

/**
 * Makes each `otherKeys` exclude the keys that other rules use. That depends on the whole plan,
 * `lazy` targets included, so call this only when the plan is first run or described.
 */
export function withKeysExcluded(plan: Node): Node {
  return findOtherKeys(plan)?.exclude!(plan) ?? plan;
}
