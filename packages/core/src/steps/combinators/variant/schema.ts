import { intersect, union } from '../../../contract/json-schema/parts/combine';
import { nest } from '../../../contract/json-schema/parts/paths';
import type { InputDescriber, SchemaRules } from '../../../contract/json-schema/parts/rules';
import type { Schema } from '../../../contract/json-schema/parts/schema';
import { enumOf } from '../../../contract/json-schema/parts/values';
import type { VariantNode } from '../../../plan/nodes';
import { anyBranch } from '../branches/schema';

/** A case's key is text, and also stands for the number or boolean that is written so. */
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
