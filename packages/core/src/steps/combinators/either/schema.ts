import { union } from '../../../contract/json-schema/parts/combine';
import type { OutputDescriber, SchemaRules } from '../../../contract/json-schema/parts/rules';
import { compact, typesOf, type Schema } from '../../../contract/json-schema/parts/schema';
import type { EitherNode } from '../../../plan/nodes';
import { branchesSchema } from '../branches/schema';

/** The schema of a merged object, which no single branch's schema would allow. */
function mergedSchema(branches: readonly Schema[], { definitions }: OutputDescriber): Schema {
  const objects = branches
    .map((branch) => definitions.inline(branch)[0])
    .filter((branch) => !branch.type || typesOf(branch).includes('object'));
  if (objects.length < 2) return { not: {} };
  if (objects.some((one) => one.additionalProperties !== false)) return { type: 'object' };

  const byKey = new Map<string, Schema[]>();
  for (const [key, schema] of objects.flatMap((one) => Object.entries(one.properties ?? {})))
    byKey.set(key, [...(byKey.get(key) ?? []), schema]);
  const required = [...byKey.keys()].filter((key) =>
    objects.every((one) => one.required?.includes(key)),
  );
  return compact({
    type: 'object',
    properties: Object.fromEntries([...byKey].map(([key, schemas]) => [key, union(schemas)])),
    required: required.length ? required : undefined,
    additionalProperties: false,
  });
}

export const eitherSchema: SchemaRules<EitherNode> = {
  input: branchesSchema.input,
  output(node, describer, given) {
    const branches = node.steps.map((step) => describer.schemaOf(step, given));
    return union(node.fit?.merges ? [...branches, mergedSchema(branches, describer)] : branches);
  },
};
