import { mayBeAbsent } from '../../../plan/questions/absence';
import { NULL, union } from '../../../contract/json-schema/parts/combine';
import type { SchemaRules } from '../../../contract/json-schema/parts/rules';
import { compact, type Schema } from '../../../contract/json-schema/parts/schema';
import type { Node, TupleNode } from '../../../plan/nodes';
import { lengthsOf } from './tuple';

function listOf(node: TupleNode, schemaOf: (step: Node) => Schema): Schema {
  const { steps, rest } = node;
  const { min, max } = lengthsOf(node);
  return compact({
    type: 'array',
    prefixItems: steps.length ? steps.map((step) => schemaOf(step)) : undefined,
    // OpenAPI 3.0 has one schema for all items. Without `false`, that would have to allow anything.
    items: rest ? schemaOf(rest) : (false as never),
    minItems: min || undefined,
    maxItems: max,
  });
}

export const tupleSchema: SchemaRules<TupleNode> = {
  input: (node, { schemaOf }) => listOf(node, schemaOf),
  output: (node, { schemaOf }) =>
    listOf(node, (step) =>
      mayBeAbsent(step, { isThorough: true }) ? union([schemaOf(step), NULL]) : schemaOf(step),
    ),
};
