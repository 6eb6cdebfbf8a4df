import type { Field, ReadField } from '../plan/fields';
import type { ObjectNode } from '../plan/nodes';

/** The fields whose value comes from the source. One that `compute` replaces is not among them. */
export function readFields({ fields }: ObjectNode): ReadField[] {
  const computed = new Set(fields.flatMap(({ kind, key }) => (kind === 'computed' ? [key] : [])));
  return fields.filter((field): field is ReadField => !computed.has(field.key));
}

/** The field is a `constant` or a `fromContext`, and so reads nothing. */
export function ignoresSource(field: Field): boolean {
  return field.kind === 'read' && !field.paths.length;
}

/** The field reads whichever of its paths has a value. */
export function hasAlternatives({ paths, gathers }: ReadField): boolean {
  return !gathers && paths.length > 1;
}

/** The field may be left out, whatever its step says. */
export function isConditional(field: Field): boolean {
  if (field.isVisible) return true;
  return field.kind === 'read' && !!(field.mayWrite || field.isPatch || field.dropsEmpty);
}
