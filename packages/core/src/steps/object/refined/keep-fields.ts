import { withoutDocs } from '../../../plan/docs';
import type { Field } from '../../../plan/fields';
import type { ObjectNode, ObjectOptions } from '../../../plan/nodes';
import { refinedObjectNode } from './node';
import { unseenKeys } from './unseen';

export function withDropped(options: ObjectOptions, fields: readonly Field[]): ObjectOptions {
  return { ...options, droppedFields: [...(options.droppedFields ?? []), ...fields] };
}

/** The `start` fields, plus every field that computed ones among them may read, transitively. */
function withInputs(fields: readonly Field[], start: readonly Field[]): Set<Field> {
  const used = new Set(start);
  for (const field of used) {
    if (field.kind !== 'computed') continue;
    const place = fields.indexOf(field);
    fields.forEach((other, index) => {
      // Without `needs`, a computed field sees all read fields and all earlier computed fields.
      const isDeclared = !field.needs || field.needs.includes(other.key);
      if (isDeclared && (other.kind === 'read' || index < place)) used.add(other);
    });
  }
  return used;
}

/**
 * Restricts the result to these keys. Other fields are dropped, or withheld (mapped but not returned)
 * if a kept check or computed field may need them. A check is dropped with the last of its fields.
 */
export function keepFields(node: ObjectNode, keys: ReadonlySet<string>): ObjectNode {
  const { fields, checks = [] } = node;
  const isKept = ({ key, isWithheld }: Field): boolean => keys.has(key) && !isWithheld;
  const checked = new Set(
    checks
      .map(({ values }) => values.map(({ key }) => key))
      .filter((named) => named.some((key) => keys.has(key)))
      .flat(),
  );
  const isNeeded = (field: Field): boolean => isKept(field) || checked.has(field.key);

  const used = withInputs(fields, fields.filter(isNeeded));
  const remaining = fields
    .filter((field) => used.has(field))
    .map((field) =>
      field.kind === 'computed' ? { ...field, unseen: unseenKeys(node, field) } : field,
    )
    .map((field) => (isKept(field) ? field : { ...field, isWithheld: true }));
  const mapped = new Set(remaining.map(({ key }) => key));
  const options = withDropped(
    node.options,
    fields.filter(({ key }) => !mapped.has(key)),
  );
  const removed = [...remaining, ...options.droppedFields!]
    .map(({ key }) => key)
    .filter((key) => !keys.has(key));
  return refinedObjectNode(
    remaining,
    { ...options, docs: withoutDocs(options.docs, removed) },
    checks.filter(({ values }) => values.every(({ key }) => mapped.has(key))),
  );
}
