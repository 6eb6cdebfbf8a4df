import { intersect, union } from '../../../contract/json-schema/parts/combine';
import { nest } from '../../../contract/json-schema/parts/paths';
import type { InputDescriber, SchemaRules } from '../../../contract/json-schema/parts/rules';
import type { Schema } from '../../../contract/json-schema/parts/schema';
import { enumOf } from '../../../contract/json-schema/parts/values';
import type { VariantNode } from '../../../plan/nodes';
import { anyBranch } from '../branches/schema';

/** Case keys are strings, so `'1'` and `'true'` also match the number and the boolean. */
function tagValues(tag: string): unknown[] {
  if (tag === 'true' || tag === 'false') return [tag, tag === 'true'];
  return Number.isFinite(Number(tag)) && String(Number(tag)) === tag ? [tag, Number(tag)] : [tag];
}

function variantInput(
  { path, cases, otherwise }: VariantNode,
  { schemaOf }: InputDescriber,
): Schema {
  const tagged = (tags: string[]): Schema =>
    nest(path.keys, enumOf(tags.flatMap(tagValues)), false);
  const branches = [...cases].map(([tag, step]) => intersect(tagged([tag]), schemaOf(step)));
  if (otherwise) branches.push(intersect(schemaOf(otherwise), { not: tagged([...cases.keys()]) }));
  return union(branches);
}

export const variantSchema: SchemaRules<VariantNode> = {
  input: variantInput,
  output: anyBranch,
};
