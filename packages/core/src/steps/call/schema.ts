import type { SchemaRules } from '../../json-schema/rules';
import type { CallNode } from '../../plan/nodes';

/** Nothing is known of what a function takes or gives. */
export const callSchema: SchemaRules<CallNode> = {
  input: () => ({}),
  output: () => ({}),
};
