import type { SchemaRules } from '../../../contract/json-schema/parts/rules';
import type { WrapperNode } from '../../../plan/nodes';

export const innerSchema: SchemaRules<WrapperNode> = {
  acceptsItems: true,
  input: ({ step }, { schemaOf }, items) => schemaOf(step, items),
  output: ({ step }, { schemaOf }, given) => schemaOf(step, given),
};
