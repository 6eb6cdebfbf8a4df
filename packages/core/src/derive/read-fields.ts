import type { ObjectNode, ReadField } from '../plan/nodes';

/** The fields whose value comes from the source. One that `compute` replaces is not among them. */
export function readFields({ fields }: ObjectNode): ReadField[] {
  const computed = new Set(fields.flatMap(({ kind, key }) => (kind === 'computed' ? [key] : [])));
  return fields.filter((field): field is ReadField => !computed.has(field.key));
}
