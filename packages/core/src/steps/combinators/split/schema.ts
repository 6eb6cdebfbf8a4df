import { headOf } from '../../../plan/questions/presence';
import type { SchemaRules } from '../../../contract/json-schema/parts/rules';
import type { Schema } from '../../../contract/json-schema/parts/schema';
import type { ConvertNode } from '../../../plan/converters';
import type { Node } from '../../../plan/nodes';

/** The `each` that follows in the pipe describes the items. */
export const splitSchema: SchemaRules<ConvertNode<'split'>> = {
  input: () => ({ type: 'array' }),
  output: () => ({ type: 'array' }),
};

/** For OpenAPI, where the separator decides a parameter's `style`. Strict validators refuse the keyword. */
export function markSeparator(node: Node, schema: Schema): Schema {
  const head = node.kind === 'pipe' ? headOf(node) : undefined;
  if (head?.kind !== 'convert' || head.name !== 'split') return schema;
  return { ...schema, 'x-separator': (head as ConvertNode<'split'>).options.separator };
}
