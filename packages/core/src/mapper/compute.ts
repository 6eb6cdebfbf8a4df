import type { ComputedField } from '../plan/fields';
import { isWrapper, type Node } from '../plan/nodes';
import { functionAt, malformed } from '../parse/parts/scope';

/** The plan with more computed fields at the end of its object. */
export function withComputed(plan: Node, computations: object): Node {
  if (isWrapper(plan)) return { ...plan, step: withComputed(plan.step, computations) };
  if (plan.kind !== 'object') return malformed([], 'compute needs a mapper made from a template');
  const added = Object.entries(computations).map(([key, compute]): ComputedField => ({
    kind: 'computed',
    key,
    compute: functionAt([key], compute),
  }));
  return { ...plan, fields: [...plan.fields, ...added] };
}
