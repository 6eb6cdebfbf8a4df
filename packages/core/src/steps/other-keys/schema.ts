import type { SchemaRules } from '../../json-schema/rules';
import type { OtherKeysNode } from '../../plan/nodes';
import { declaredKeys } from './declared';

export const otherKeysSchema: SchemaRules<OtherKeysNode> = {
  input(node, { describe }) {
    const record = describe(node.step);
    if (node.refusesDeclared) return record;
    // `additionalProperties` applies to each key that `properties` does not list.
    const declared = [...declaredKeys(node)].map((key) => [key, {}]);
    return { ...record, properties: Object.fromEntries(declared) };
  },
  output: ({ step }, { schemaOf }) => schemaOf(step),
};
