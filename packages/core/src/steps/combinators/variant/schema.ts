import { markedUnion } from '../../../contract/json-schema/parts/cases';
import type { Definitions } from '../../../contract/json-schema/parts/definitions';
import { intersect, union } from '../../../contract/json-schema/parts/combine';
import { nest } from '../../../contract/json-schema/parts/paths';
import type {
  Given,
  InputDescriber,
  OutputDescriber,
  SchemaRules,
} from '../../../contract/json-schema/parts/rules';
import { compact, type Schema } from '../../../contract/json-schema/parts/schema';
import { enumOf } from '../../../contract/json-schema/parts/values';
import type { VariantNode } from '../../../plan/nodes';
import type { Path } from '../../../plan/path';
import { anyBranch } from '../branches/schema';
import { knownTags } from './known-tags';

/** Case keys are strings, so `'1'` and `'true'` also match the number and the boolean. */
function tagValues(tag: string): unknown[] {
  if (tag === 'true' || tag === 'false') return [tag, tag === 'true'];
  return Number.isFinite(Number(tag)) && String(Number(tag)) === tag ? [tag, Number(tag)] : [tag];
}

function unionOfCases(branches: Schema[], { keys }: Path, definitions: Definitions): Schema {
  if (!definitions.areComponents || !branches.length) return union(branches);
  const key = keys.findLast((one) => typeof one === 'string');
  return markedUnion(branches, { key, owner: definitions.enclosingName });
}

function variantInput(
  { path, cases, otherwise }: VariantNode,
  { schemaOf, definitions }: InputDescriber,
): Schema {
  const tagged = (tags: string[]): Schema =>
    nest(path.keys, enumOf(tags.flatMap(tagValues)), false);
  const branches = [...cases].map(([tag, step]) => intersect(tagged([tag]), schemaOf(step)));
  if (otherwise) branches.push(intersect(schemaOf(otherwise), { not: tagged([...cases.keys()]) }));
  return unionOfCases(branches, path, definitions);
}

function variantOutput(node: VariantNode, describer: OutputDescriber, given: Given): Schema {
  const { schemaOf, definitions } = describer;
  if (!definitions.areComponents) return anyBranch(node, describer, given);
  const branches = [...node.cases].map(([tag, step]) =>
    compact({ ...schemaOf(step, given), 'x-remold-tags': knownTags(node.path, tag, step) }),
  );
  if (node.otherwise) branches.push(schemaOf(node.otherwise, given));
  return unionOfCases(branches, node.path, definitions);
}

export const variantSchema: SchemaRules<VariantNode> = {
  input: variantInput,
  output: variantOutput,
};
