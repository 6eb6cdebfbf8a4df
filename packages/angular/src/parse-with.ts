import type { AnyStep } from '@remold/core';
import { bodyMapper, type BodyOptions, type Mapped, type RunsWith } from '@remold/core/adapter';

/**
 * A typed `parse` function for `httpResource`. Pass `many: true` for a list, and `at` for a part of
 * an envelope. An invalid body puts the resource in its error state, with a `MappingError`. The
 * `null` of an empty response passes through; `nullable(m)` adds it to the type.
 *
 * @example
 * httpResource(() => '/api/users', { parse: parseWith(toUser, { at: 'items', many: true }) });
 * // HttpResourceRef<{ items: User[] } | undefined>
 */
export function parseWith<
  Step extends AnyStep,
  const At extends string = '',
  const Many extends boolean | undefined = undefined,
>(
  mapper: Step & RunsWith<unknown, 'this mapper needs a context: pass mapper.withContext(context)'>,
  options?: BodyOptions<At, Many>,
): (body: unknown) => Mapped<unknown, Step, NoInfer<At>, NoInfer<Many>>;
export function parseWith(mapper: AnyStep, options?: BodyOptions): (body: unknown) => unknown {
  const mapBody = bodyMapper(mapper, options);
  // A further argument, such as the index from `Array.map`, must not become the context.
  return (body) => mapBody(body);
}
