import type { AnyStep } from '@remold/core';
import type { ContextOf } from '@remold/core/adapter';
import { decorateWith } from './decorate';
import { MappingInterceptor, type MapResponseOptions } from './mapping-interceptor';

/**
 * Maps what a handler returns, or each handler of a controller. If that fails, the client gets a
 * plain 500 and the log gets the cause. `@nestjs/swagger` shows the mapper's schema.
 *
 * @example
 * ```ts
 * class Users { @MapResponse(toUser, { at: 'items' }) @Get() list() {} }
 * ```
 */
export function MapResponse<Step extends AnyStep>(
  mapper: Step,
  options?: MapResponseOptions<ContextOf<Step>>,
): MethodDecorator & ClassDecorator {
  return decorateWith(() => new MappingInterceptor(mapper, options));
}
