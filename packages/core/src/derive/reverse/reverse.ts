import type { AsyncContextMapper, AsyncMapper, AsyncStrictMapper } from '../../types/async-mapper';
import type { Reversed, Writable } from '../../types/derived/reversed';
import type { Mapper } from '../../types/mapper';
import type { ContextMapper, StrictMapper } from '../../types/strict-mapper';
import { derive } from '../derive';
import { reversePlan } from './reverse-plan';

export interface ReverseOptions<Omitted extends string = string> {
  /** Fields of the model that are not written back, such as `'fullName'` or `'lines.label'`. */
  readonly omit?: readonly Omitted[];
}

/**
 * The mapper from the model back to the source's keys and nesting. It skips computed fields, and
 * throws a `TypeError` for a rule that it cannot undo.
 *
 * Those include a `lookup` with equal values, a negative index, a key that `compute` replaces, two
 * rules that write the same place, and a union whose branches return the same models from different
 * sources. A `when` is undone only if it tests for `undefined` and its other step reads that path.
 * Name such a field in `omit`, without list indexes, or use `codec`.
 *
 * @example
 * const toRow = reverse(toUser, { omit: ['fullName'] });
 * const toPatchBody = partial(toRow);
 */
export function reverse<Model, Source, Context, Origin, const Omitted extends string = never>(
  mapper: StrictMapper<Model, Source, Context, Origin>,
  options?: ReverseOptions<Omitted>,
): NoInfer<
  StrictMapper<Reversed<Model, Source, Origin, Omitted>, Writable<Model, Origin, Omitted>, Context>
>;
export function reverse<Model, Source, Context, Origin, const Omitted extends string = never>(
  mapper: AsyncStrictMapper<Model, Source, Context, Origin>,
  options?: ReverseOptions<Omitted>,
): NoInfer<
  AsyncStrictMapper<
    Reversed<Model, Source, Origin, Omitted>,
    Writable<Model, Origin, Omitted>,
    Context
  >
>;
export function reverse<Model, Source, Context, Origin, const Omitted extends string = never>(
  mapper: AsyncContextMapper<Model, Source, Context, Origin>,
  options?: ReverseOptions<Omitted>,
): NoInfer<
  AsyncContextMapper<
    Reversed<Model, Source, Origin, Omitted>,
    Writable<Model, Origin, Omitted>,
    Context
  >
>;
export function reverse<Model, Source, Context, Origin, const Omitted extends string = never>(
  mapper: AsyncMapper<Model, Source, Context, Origin>,
  options?: ReverseOptions<Omitted>,
): NoInfer<
  AsyncMapper<Reversed<Model, Source, Origin, Omitted>, Writable<Model, Origin, Omitted>, Context>
>;
export function reverse<Model, Source, Context, Origin, const Omitted extends string = never>(
  mapper: ContextMapper<Model, Source, Context, Origin>,
  options?: ReverseOptions<Omitted>,
): NoInfer<
  ContextMapper<Reversed<Model, Source, Origin, Omitted>, Writable<Model, Origin, Omitted>, Context>
>;
export function reverse<Model, Source, Context, Origin, const Omitted extends string = never>(
  mapper: Mapper<Model, Source, Context, Origin>,
  options?: ReverseOptions<Omitted>,
): NoInfer<
  Mapper<Reversed<Model, Source, Origin, Omitted>, Writable<Model, Origin, Omitted>, Context>
>;
export function reverse(mapper: object, { omit = [] }: ReverseOptions = {}): unknown {
  return derive(mapper as Mapper<unknown>, (plan) => reversePlan(plan, omit));
}
