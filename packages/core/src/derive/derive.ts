import { createMapper } from '../mapper/create-mapper';
import { parsePlan } from '../parse/parse';
import type { Node } from '../plan/nodes';
import { toleranceOf } from '../plan/tolerance';
import type { Mapper } from '../types/mapper';

/** A plan that is tolerant as a whole gets a `many` that drops bad records. */
export function equipped(map: Mapper<unknown>): Mapper<unknown> {
  return toleranceOf(parsePlan(map))?.equip(map) ?? map;
}

/** Creates a mapper from a rewritten plan. A bound context is kept, and can still be replaced. */
export function derive(from: unknown, rewrite: (plan: Node) => Node): Mapper<unknown> {
  const plan = parsePlan(from);
  return equipped(
    plan.kind === 'bound' ? createMapper(rewrite(plan.step), plan) : createMapper(rewrite(plan)),
  );
}
