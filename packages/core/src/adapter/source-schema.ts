import { takesAtMost } from '../analysis/function-text';
import { coreOf } from '../analysis/presence';
import { inputSchema } from '../contract/json-schema/describe';
import { Definitions } from '../json-schema/definitions';
import type { JsonSchema, Schema } from '../json-schema/schema';
import { parsePlan } from '../parse/parse';
import type { Node } from '../plan/nodes';
import { isWholeSource } from '../plan/path';
import type { AnyStep } from '../types/rule';

/** Whether a computed field of this template, or of one over the same source, gets the source. */
function computesFromSource(node: Node): boolean {
  if (node.kind !== 'object') return false;
  return node.fields.some((field) =>
    field.kind === 'computed'
      ? !takesAtMost(field.compute, 1)
      : field.paths.some(isWholeSource) && computesFromSource(coreOf(field.step)),
  );
}

function markFunctions(node: Node, schema: Schema): Schema {
  const isUndescribed = node.kind === 'schema' && !Object.keys(schema).length;
  if (node.kind === 'call' || node.kind === 'load' || isUndescribed || computesFromSource(node))
    return { ...schema, opaque: 'function' };
  return node.kind === 'check' ? { ...schema, opaque: 'check' } : schema;
}

/**
 * The JSON Schema of a mapper's source, for a tool that compares it with another. In a plain schema
 * a value that is copied and one that a function reads both look like `{}`. Here the second has
 * `opaque: 'function'`, and a value that a `check` tests has `opaque: 'check'`.
 *
 * @example
 * sourceSchema(mapper({ id: ['id', parseId] })).properties; // { id: { opaque: 'function' } }
 */
export function sourceSchema(step: AnyStep): JsonSchema {
  const definitions = new Definitions();
  const root = inputSchema(parsePlan(step), definitions, markFunctions);
  return { ...root, $defs: definitions.usedBy(root) };
}
