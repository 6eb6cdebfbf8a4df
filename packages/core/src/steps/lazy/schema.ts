import type { SchemaRules } from '../../json-schema/rules';
import type { LazyNode } from '../../plan/nodes';

export const lazySchema: SchemaRules<LazyNode> = {
  input: (node, { definitions, describe }) => definitions.follow(node, describe),
  output: (node, { definitions, describe }) => definitions.follow(node, describe),
};
