import { takesAtMost } from '../../plan/questions/function-text';
import { coreOf } from '../../plan/questions/presence';
import type { Schema } from './parts/schema';
import type { Node } from '../../plan/nodes';
import { isWholeSource } from '../../plan/path';

/** Whether a computed field of this template, or of one over the same source, gets the source. */
function computesFromSource(node: Node): boolean {
  if (node.kind !== 'object') return false;
  return node.fields.some((field) =>
    field.kind === 'computed'
      ? !takesAtMost(field.compute, 1)
      : field.paths.some(isWholeSource) && computesFromSource(coreOf(field.step)),
  );
}

/** Marks what the keywords hide: a value that a function reads, a copy, or a number that is a date. */
export function markOpaque(node: Node, schema: Schema): Schema {
  const isUndescribed = node.kind === 'schema' && !Object.keys(schema).length;
  if (node.kind === 'call' || node.kind === 'load' || isUndescribed || computesFromSource(node))
    return { ...schema, 'x-opaque': 'function' };
  if (node.kind === 'convert' && 'epoch' in node.options && node.options.epoch)
    return { ...schema, 'x-epoch': node.options.epoch };
  if (node.kind === 'copy') return { ...schema, 'x-copied': true };
  return node.kind === 'check' ? { ...schema, 'x-opaque': 'check' } : schema;
}
