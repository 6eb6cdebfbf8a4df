import { isConditional, isConstant } from '../../plan/questions/fields';
import { unwrapped } from '../../plan/questions/checks';
import { coreOf } from '../../plan/questions/presence';
import type { Field } from '../../plan/fields';
import type { Node, VariantNode } from '../../plan/nodes';
import { createState, FAILED } from '../../plan/run';
import { attempt } from '../../engines/closures/attempt';
import { modelFields } from '../../steps/combinators/either/could-return';
import { isScalar } from '../../steps/converters/choice/choice';

function fieldsOf(branch: Node): ReadonlyMap<string, Field> | undefined {
  const template = unwrapped(branch);
  return template.kind === 'object' && !template.reshape ? modelFields(template) : undefined;
}

/** What a field holds when the discriminator is `tag`, or `FAILED` if that is not known. */
function valueFor(tag: string, { path }: VariantNode, field?: Field): unknown {
  if (field?.kind !== 'read' || isConditional(field)) return FAILED;
  const readsTag =
    !field.gathers &&
    JSON.stringify(field.paths.map(({ keys }) => keys)) === JSON.stringify([path.keys]);
  const step = unwrapped(field.step);
  const core = step.kind === 'presence' && step.step.kind !== 'pipe' ? coreOf(step) : step;
  if (readsTag && core.kind === 'copy') return tag;
  if (core.kind !== 'convert' || !(readsTag || isConstant(field))) return FAILED;
  return attempt(core.convert, tag, createState());
}

/** The same `variant`, choosing its case by a key of the model, if one tells all cases apart. */
export function byModelTag(node: VariantNode): VariantNode | undefined {
  const { otherwise } = node;
  const [first] = node.cases.values();
  for (const key of (first && fieldsOf(first)?.keys()) ?? []) {
    const cases = new Map<string, Node>();
    for (const [tag, branch] of node.cases) {
      const value = valueFor(tag, node, fieldsOf(branch)?.get(key));
      if (isScalar(value)) cases.set(String(value), branch);
    }
    if (cases.size < node.cases.size) continue;
    if (otherwise) {
      // It must never hold a case's tag under that key. A copy of the discriminator cannot.
      const fields = fieldsOf(otherwise);
      const other = fields?.get(key);
      const value = valueFor('\0', node, other);
      const copiesTag = value === '\0' && [...cases.keys()].every((tag) => node.cases.has(tag));
      const isOwnTag = other && isConstant(other) && !cases.has(String(value));
      if (!fields || (other && !copiesTag && !isOwnTag)) continue;
    }
    return { ...node, cases, path: { keys: [key] } };
  }
  return undefined;
}
