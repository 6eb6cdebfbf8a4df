import { isBlank } from '../../engines/closures/blank';
import type { ConvertNode, StringOptions } from '../../plan/converters';
import type { Node } from '../../plan/nodes';
import { headOf } from '../../plan/questions/presence';
import { someNode } from '../../plan/questions/search';
import { mapSteps, once } from '../../plan/rewrite';
import { createState, FAILED } from '../../plan/run';

/** The `string` under an `optional` or its like, if it has a limit that blank text can break. */
function limitedStringIn(node: Node): ConvertNode | undefined {
  const head = node.kind === 'presence' && !node.blankIsNull ? headOf(node.step) : undefined;
  if (head?.kind !== 'convert' || head.name !== 'string') return undefined;
  const { min, pattern } = head.options as StringOptions;
  return min || pattern ? head : undefined;
}

/**
 * A form cannot send `null`: an input that is left empty sends blank text. This returns the plan in
 * which such text counts as `null` wherever an optional `string` would refuse it, or else `plan` itself.
 */
export function withBlankInputs(plan: Node): Node {
  if (!someNode(plan, (node) => !!limitedStringIn(node))) return plan;
  return once((node, again) => {
    const copy = mapSteps(node, again);
    const text = limitedStringIn(node);
    if (!text) return copy;
    const countsAsBlank = (value: unknown): boolean =>
      isBlank(value) && text.convert(value, createState()) === FAILED;
    return { ...copy, blankIsNull: true, countsAsBlank } as Node;
  })(plan);
}
