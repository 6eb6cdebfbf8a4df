import type { MappedModel } from '../../types/derived/output-of';
import type { Mapper } from '../../types/mapper';
import type { MapperLike, ContextOf } from '../../types/tolerant';
import { derive } from '../derive';
import { withBlankInputs } from '../form/blank-text';
import { outputPlan } from './output-plan';

/**
 * The mapper that reads the result of `mapper`: as an object, as JSON or as a form's values. It has
 * the same limits and checks, and runs no loader, guard or mapping function again.
 *
 * @example
 * const readUser = outputOf(toUser);
 * readUser(JSON.parse(JSON.stringify(user))).joinedAt; // a Date again
 */
export function outputOf<Mapping extends MapperLike>(
  mapper: Mapping,
): NoInfer<Mapper<MappedModel<Mapping>, unknown, ContextOf<Mapping>>> {
  return derive(mapper, (plan) => withBlankInputs(outputPlan(plan))) as never;
}
