import { mapperNode } from '../plan/build';
import type { ComputedField, Node } from '../plan/nodes';
import { functionAt, malformed } from '../template/scope';

/** The plan with more computed fields at the end of its object. */
export function withComputed(plan: Node, computations: object): Node {
  // The name stays behind: it stands for the shape without these fields.
  if (plan.kind === 'mapper') {
    return mapperNode(withComputed(plan.step, computations), {
      redact: plan.redact,
      bound: plan.bound,
    });
  }
  if (plan.kind !== 'object') return malformed([], 'compute needs a mapper made from a template');
  const added = Object.entries(computations).map(([key, compute]): ComputedField => ({
    kind: 'computed',
    key,
    compute: functionAt([key], compute),
  }));
  return { ...plan, fields: [...plan.fields, ...added] };
}
