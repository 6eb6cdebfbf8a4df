import { parsePlan } from '../parse/parse';
import type { Apply } from '../types/output';
import type { AnyStep } from '../types/rule';
import { oneShot } from './one-shot';

/**
 * Maps one source, or throws a `MappingError`. It is `mapper(template)(source)` for one use.
 *
 * @example
 * applyMap({ total: ['amount', toNumber] }, { amount: '12.5' }); // { total: 12.5 }
 */
export function applyMap<const Template extends AnyStep>(
  template: Template,
  source: unknown,
): NoInfer<Apply<Template>> {
  const result = oneShot(parsePlan(template))(source);
  if (!result.ok) throw result.error;
  return result.value as Apply<Template>;
}
