import { createMapper } from '../mapper/create-mapper';
import { parsePlan } from '../parse/parse';
import type { Node } from '../plan/nodes';
import type { Mapper } from '../types/mapper';

/** Creates a mapper from a rewritten plan. A bound context is kept, and can still be replaced. */
export function derive(from: unknown, rewrite: (plan: Node) => Node): Mapper<unknown> {
  const plan = parsePlan(from);
  return plan.kind === 'bound'
    ? createMapper(rewrite(plan.step), plan)
    : createMapper(rewrite(plan));
}
