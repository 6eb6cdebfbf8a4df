import type { SchemaRules } from '../../../contract/json-schema/parts/rules';
import type { CheckNode, CopyNode } from '../../../plan/nodes';

/** For steps that accept any value and return it unchanged. */
export const unchangedSchema: SchemaRules<CopyNode | CheckNode> = {
  input: () => ({}),
  output: (_node, _describer, given) => given(),
};
