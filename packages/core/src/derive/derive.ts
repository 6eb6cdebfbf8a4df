import { createMapper } from '../mapper/create-mapper';
import { parsePlan } from '../parse/parse';
import type { Node } from '../plan/nodes';
import type { Mapper } from '../types/mapper';

/** A mapper whose plan is made from that of another. It keeps the context, and can be given a new one. */
export function derive(from: unknown, rewrite: (plan: Node) => Node): Mapper<unknown> {
  const plan = parsePlan(from);
  return plan.kind === 'bound'
    ? createMapper(rewrite(plan.step), plan)
    : createMapper(rewrite(plan));
}
