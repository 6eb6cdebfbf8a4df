import type { SchemaRules } from '../../../contract/json-schema/parts/rules';
import type { CallNode, LoadNode } from '../../../plan/nodes';

/** Nothing is known of what a function or a loader takes or gives. */
export const callSchema: SchemaRules<CallNode | LoadNode> = {
  input: () => ({}),
  output: (node, { schemaOf }, given) =>
    node.kind === 'call' && node.shapedLike ? schemaOf(node.shapedLike, given) : {},
};
