import { keysSeenBy } from '../../plan/questions/function-text';
import type { ComputedField } from '../../plan/fields';
import type { ObjectNode } from '../../plan/nodes';

function keysReadBy(
  { compute, declared, needs }: ComputedField,
  { fields, options }: ObjectNode,
): readonly string[] {
  if (needs) return needs;
  const all = fields.map(({ key }) => key);
  // An accessor of a class, or a method such as `valueOf`, may lead to any field.
  const seen = options.into ? undefined : keysSeenBy(declared?.written ?? compute);
  return seen && !seen.some((key) => key in Object.prototype) ? seen : all;
}

/** The keys that the checks and computations of the field `key` can see. */
export function keysNeededBy(node: ObjectNode, key: string): string[] {
  const checks = node.checks?.map(({ values }) => values.map((value) => value.key)) ?? [];
  return [
    ...checks.filter((named) => named.includes(key)).flat(),
    ...node.fields
      .filter((field): field is ComputedField => field.kind === 'computed' && field.key === key)
      .flatMap((field) => (field.isOnRequest ? [] : keysReadBy(field, node))),
  ];
}

/** These keys, and all that their checks and computations need in turn. */
export function withNeeded(node: ObjectNode, keys: Iterable<string>): Set<string> {
  const needed = new Set(keys);
  for (const key of needed) for (const other of keysNeededBy(node, key)) needed.add(other);
  return needed;
}
