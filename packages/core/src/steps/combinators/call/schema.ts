import type { SchemaRules } from '../../../contract/json-schema/parts/rules';
import type { CallNode, LoadNode } from '../../../plan/nodes';

/** The input and output types of a function or loader are unknown at run time. */
export const callSchema: SchemaRules<CallNode | LoadNode> = {
  input: () => ({}),
  output: (node, { schemaOf }, given) =>
    node.kind === 'call' && node.shapedLike ? schemaOf(node.shapedLike, given) : {},
};
