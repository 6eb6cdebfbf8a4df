import type { FormModel, Platform } from '../../types/derived/form';
import type { Step } from '../../types/step';
import { entriesOf } from './entries';

/**
 * The query that a route with this mapper reads back as the model. Absent values and `null` are
 * left out. Throws a `MappingError` for a value that would not be read back.
 *
 * A list is written as `id=1&id=2`, an object as `price[min]=5`, and a list of objects or lists as
 * `rows[0][id]=1`. A query holds at most 1,000 parameters. For a guarded field, pass
 * `mapper.withContext(user)`.
 *
 * @example
 * fetch(`/products?${toSearchParams(toFilter, { tags: ['a', 'b'], price: { min: 5 } })}`);
 */
export function toSearchParams<Mapping extends Step>(
  mapper: Mapping,
  model: NoInfer<FormModel<Mapping>>,
): Platform<'URLSearchParams'> {
  return new URLSearchParams(entriesOf(mapper, model, 'query') as [string, string][]);
}
