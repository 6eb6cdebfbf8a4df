import type { ConvertNode } from '../converters';
import type { Field, ReadField } from '../fields';
import type { Node, ObjectNode } from '../nodes';

/** The fields whose value comes from the source, except those that `compute` replaces. */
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

export function resultKeys({ fields }: Pick<ObjectNode, 'fields'>): Set<string> {
  return new Set(fields.flatMap(({ key, isWithheld }) => (isWithheld ? [] : [key])));
}

/**
 * Whether the field is withheld and only a computed field might use it. Its issues count only if
 * that function really reads it.
 */
export function isSpeculative(node: ObjectNode, { key, isWithheld }: Field): boolean {
  if (!isWithheld) return false;
  const kept = resultKeys(node);
  return !node.checks?.some(
    ({ values }) =>
      values.some((value) => value.key === key) && values.some((value) => kept.has(value.key)),
  );
}

/** The field may be left out of the result even if its step returns a value. */
export function isConditional(field: Field): boolean {
  if (field.isVisible || field.isOnRequest) return true;
  return field.kind === 'read' && !!(field.mayWrite || field.isPatch || field.dropsEmpty);
}

export function hasFieldOnRequest(node: Node): boolean {
  return node.kind === 'object' && node.fields.some((field) => field.isOnRequest);
}

/** The field is a `constant`, and is in every result. */
export function isConstant(field: Field): field is Field & { step: ConvertNode } {
  return field.step?.kind === 'convert' && field.step.name === 'constant' && !isConditional(field);
}
