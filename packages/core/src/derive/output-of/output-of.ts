import type { ContextOf, ModelOf } from '../../types/derived/output-of';
import type { Mapper } from '../../types/mapper';
import type { Step } from '../../types/step';
import { derive } from '../derive';
import { outputPlan } from './output-plan';

/**
 * The mapper that reads the result of `mapper`: as an object, as JSON or as a form's values. It has
 * the same limits and checks, and runs no loader, guard or mapping function again.
 *
 * @example
 * const readUser = outputOf(toUser);
 * readUser(JSON.parse(JSON.stringify(user))).joinedAt; // a Date again
 */
export function outputOf<Mapping extends Step>(
  mapper: Mapping,
): NoInfer<Mapper<ModelOf<Mapping>, unknown, ContextOf<Mapping>>> {
  return derive(mapper, outputPlan) as never;
}
