import type { ComputedField } from '../plan/fields';
import { isWrapper, type Node, type ObjectNode, type PipeNode } from '../plan/nodes';
import { checkNeeds } from '../parse/parts/declared-needs';
import { functionAt, malformed } from '../parse/parts/scope';

/** The plan with more computed fields at the end of its object. */
export function withComputed(plan: Node, computations: object, needs?: readonly string[]): Node {
  if (isWrapper(plan)) return { ...plan, step: withComputed(plan.step, computations, needs) };
  if (plan.kind !== 'object') {
    return (
      (plan as PipeNode).changeObject?.(
        (node) => withComputed(node, computations, needs) as ObjectNode,
      ) ?? malformed([], 'compute needs a mapper made from a template')
    );
  }
  const added = Object.entries(computations).map(([key, compute]): ComputedField => ({
    kind: 'computed',
    key,
    needs,
    compute: functionAt([key], compute),
  }));
  const fields = [...plan.fields, ...added];
  checkNeeds(fields, added, []);
  return { ...plan, fields };
}
