import type { SchemaRules } from '../../../contract/json-schema/parts/rules';
import type { LazyNode } from '../../../plan/nodes';

export const lazySchema: SchemaRules<LazyNode> = {
  input: (node, { definitions, describe }) => definitions.follow(node, describe),
  output: (node, { definitions, describe }) => definitions.follow(node, describe),
};
