import type { SchemaRules } from '../../../contract/json-schema/parts/rules';
import type { CheckNode, CopyNode } from '../../../plan/nodes';

/** For a step that takes any value, and gives it on as it is. */
export const unchangedSchema: SchemaRules<CopyNode | CheckNode> = {
  input: () => ({}),
  output: (_node, _describer, given) => given(),
};
