import type { OtherKeysNode } from '../../../plan/nodes';

const keySets = /* @__PURE__ */ new WeakMap<OtherKeysNode, ReadonlySet<string>>();

/** Whether the key is excluded, both when mapping and in reverse. */
export function isExcluded(node: OtherKeysNode, key: string): boolean {
  // A `lazy` step above it had no target yet when the plan was first used.
  if (node.exclude)
    throw new TypeError('otherKeys is behind a lazy step whose target was defined too late');
  if (!keySets.has(node)) keySets.set(node, new Set(node.except));
  return !!node.exceptsAll || keySets.get(node)!.has(key);
}
