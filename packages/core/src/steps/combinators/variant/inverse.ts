import type { ReadField } from '../../../plan/fields';
import type { Node, VariantNode } from '../../../plan/nodes';
import type { Path } from '../../../plan/path';
import type { Reversal } from '../../../plan/reversal';
import { mapSteps, stepsOf } from '../../../plan/rewrite';
import { createState, FAILED } from '../../../plan/run';
import { attempt } from '../../../engines/closures/attempt';
import { linkPlan } from '../../../engines/closures/link';
import { keysReadWith } from '../branches/discriminator';
import { reverseByKeys, templateOf } from './inverse-by-keys';

function fieldsReading(branch: Node, path: Path): ReadField[] {
  const wanted = JSON.stringify(path.keys);
  return (templateOf(branch)?.fields ?? []).filter(
    (field): field is ReadField =>
      field.kind === 'read' && !field.gathers && JSON.stringify(field.paths[0]!.keys) === wanted,
  );
}

/** A case's tag as it appears in the model. Kept as is if rejected, as `'1'` is by `number.strict`. */
function modelTag(tag: string, { step }: ReadField): string {
  const value = attempt(linkPlan(step), tag, createState());
  return value === FAILED ? tag : String(value);
}

/** Picks the case by the key that holds the discriminator in the model, where there is one. */
export function reverseVariant(node: VariantNode, { reverse }: Reversal): Node | string {
  const cases = new Map<string, Node>();
  const keys = new Set<string | undefined>();
  for (const [tag, branch] of node.cases) {
    const [field] = fieldsReading(branch, node.path);
    keys.add(field?.key);
    if (field) cases.set(modelTag(tag, field), branch);
  }
  const [key] = keys;
  // Under that key, `otherwise` may hold another value that happens to be a case's tag.
  const { otherwise } = node;
  const isKeyReused =
    !!otherwise &&
    !!templateOf(otherwise)?.fields.some(
      (field) => field.key === key && field.kind === 'read' && field.paths.length,
    ) &&
    !fieldsReading(otherwise, node.path).some((field) => field.key === key);
  if (key === undefined || keys.size > 1 || cases.size < node.cases.size || isKeyReused) {
    return reverseByKeys(node, reverse);
  }
  const reversed = mapSteps({ ...node, cases }, reverse) as VariantNode;
  const path = { keys: [key] };
  return { ...reversed, path, keysRead: keysReadWith(path, stepsOf(reversed)) };
}
