import type { SchemaRules } from '../../json-schema/rules';
import type { OtherKeysNode } from '../../plan/nodes';
import { declaredKeys } from './declared';

export const otherKeysSchema: SchemaRules<OtherKeysNode> = {
  input: (node, { describe }) => ({
    ...describe(node.step),
    properties: Object.fromEntries([...declaredKeys(node)].map((key) => [key, {}])),
  }),
  output: ({ step }, { schemaOf }) => schemaOf(step),
};
