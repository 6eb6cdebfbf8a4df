import { parseObject } from '../parse/parse';
import type { Apply } from '../types/output';
import { oneShot } from './one-shot';

/** The shape of the result, with a path at each leaf. */
export interface Skeleton {
  readonly [key: string]: string | Skeleton;
}

type Filled<Template, Source> = Apply<Template, Source, { missing: 'omit' }>;

type Mapped<Template, Source> = 0 extends 1 & Source
  ? Filled<Template, unknown>
  : Source extends readonly (infer Item)[]
    ? Filled<Template, Item>[]
    : Filled<Template, Source>;

/**
 * Copies paths into the shape of the template, for one source or each of an array. A missing path
 * is left out, or written as `undefined` with `addUndefinedFields`. It never throws on data.
 *
 * @example
 * skeletonMap({ user: { name: 'Ada' } }, { name: 'user.name', age: 'user.age' }); // { name: 'Ada' }
 */
export function skeletonMap<
  Source,
  const Template extends Skeleton,
  Result = Mapped<Template, Source>,
>(source: Source, template: Template, addUndefinedFields?: boolean): Result;
/** The same, with an explicit result type. */
export function skeletonMap<Result>(
  source: unknown,
  template: Skeleton,
  addUndefinedFields?: boolean,
): Result;
export function skeletonMap(
  source: unknown,
  template: Skeleton,
  addUndefinedFields = false,
): unknown {
  const absent = addUndefinedFields ? 'undefined' : 'omit';
  const plan = parseObject(template, { at: [], options: { missing: 'omit', absent } });
  const run = oneShot({ ...plan, accepts: 'anything' });
  const fill = (item: unknown): unknown => {
    const result = run(item ?? null);
    return result.ok ? result.value : result.partial;
  };
  return Array.isArray(source) ? Array.from(source, fill) : fill(source);
}
