import type { AsyncContextMapper, AsyncMapper, AsyncStrictMapper } from '../../types/async-mapper';
import type { Patch } from '../../types/derived/patch';
import type { Mapper } from '../../types/mapper';
import type { ContextMapper, StrictMapper } from '../../types/strict-mapper';
import { derive } from '../derive';
import { patchPlan } from './patch-plan';

/**
 * The mapper for a PATCH: what was not sent is absent, no default applies, fields that are only
 * computed are skipped, and `null` survives where a field is optional or nullable.
 *
 * @example
 * partial(toUser)({ first_name: 'Ada', bio: null }); // { firstName: 'Ada', bio: null }
 */
export function partial<Model, Source, Context, Origin>(
  mapper: StrictMapper<Model, Source, Context, Origin>,
): StrictMapper<Patch<Model, Origin>, Patch<Source>, Context>;
export function partial<Model, Source, Context, Origin>(
  mapper: AsyncStrictMapper<Model, Source, Context, Origin>,
): AsyncStrictMapper<Patch<Model, Origin>, Patch<Source>, Context>;
export function partial<Model, Source, Context, Origin>(
  mapper: AsyncContextMapper<Model, Source, Context, Origin>,
): AsyncContextMapper<Patch<Model, Origin>, Patch<Source>, Context>;
export function partial<Model, Source, Context, Origin>(
  mapper: AsyncMapper<Model, Source, Context, Origin>,
): AsyncMapper<Patch<Model, Origin>, Patch<Source>, Context>;
export function partial<Model, Source, Context, Origin>(
  mapper: ContextMapper<Model, Source, Context, Origin>,
): ContextMapper<Patch<Model, Origin>, Patch<Source>, Context>;
export function partial<Model, Source, Context, Origin>(
  mapper: Mapper<Model, Source, Context, Origin>,
): Mapper<Patch<Model, Origin>, Patch<Source>, Context>;
export function partial(mapper: object): unknown {
  return derive(mapper as Mapper<unknown>, patchPlan);
}
