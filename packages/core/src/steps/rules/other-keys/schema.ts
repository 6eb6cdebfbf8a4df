import type { SchemaRules } from '../../../contract/json-schema/parts/rules';
import type { OtherKeysNode } from '../../../plan/nodes';

export const otherKeysSchema: SchemaRules<OtherKeysNode> = {
  input(node, { describe }) {
    const record = describe(node.step);
    if (node.refusesDeclared) return record;
    if (node.exceptsAll) return { type: 'object' };
    // `additionalProperties` applies to each key that `properties` does not list.
    const declared = node.except.map((key) => [key, {}]);
    return { ...record, properties: Object.fromEntries(declared) };
  },
  output: ({ step }, { schemaOf }) => schemaOf(step),
};
