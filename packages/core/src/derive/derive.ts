import { createMapper } from '../mapper/create-mapper';
import type { Node } from '../plan/nodes';
import { parseStep } from '../template/parse';
import type { Mapper } from '../types/mapper';

/** A mapper whose plan is made from that of another. It keeps the context, and can be given a new one. */
export function derive(from: unknown, rewrite: (plan: Node) => Node): Mapper<unknown> {
  const plan = parseStep(from, { at: [], options: {} });
  return plan.kind === 'mapper' && plan.bound
    ? createMapper(rewrite(plan.step), plan.bound)
    : createMapper(rewrite(plan));
}
