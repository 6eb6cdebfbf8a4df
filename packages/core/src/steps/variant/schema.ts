import { intersect, union } from '../../json-schema/combine';
import { nest } from '../../json-schema/paths';
import type { InputDescriber, SchemaRules } from '../../json-schema/rules';
import type { Schema } from '../../json-schema/schema';
import { enumOf } from '../../json-schema/values';
import type { VariantNode } from '../../plan/nodes';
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
