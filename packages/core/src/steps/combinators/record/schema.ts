import type { SchemaRules } from '../../../contract/json-schema/parts/rules';
import type { RecordNode } from '../../../plan/nodes';

export const recordSchema: SchemaRules<RecordNode> = {
  input: ({ step }, { schemaOf }) => ({ type: 'object', additionalProperties: schemaOf(step) }),
  output: ({ step }, { schemaOf }) => ({ type: 'object', additionalProperties: schemaOf(step) }),
};
