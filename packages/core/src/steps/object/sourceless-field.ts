import type { ReadField } from '../../plan/fields';
import type { Node } from '../../plan/nodes';

/** A field that reads no path. It runs with the reads, so every computed field sees it. */
export function sourcelessField(key: string, step: Node): ReadField {
  return { kind: 'read', key, paths: [], gathers: true, step };
}
