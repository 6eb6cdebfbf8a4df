import { UseInterceptors } from '@nestjs/common';
import type { AnyStep } from '@remold/core';
import type { ContextOf } from '@remold/core/adapter';
import { documentController } from '../swagger/document-controller';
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
  // One instance for each place, so that only the nearest acts where a decorator is used twice.
  return (...place: [target: object, ...unknown[]]) => {
    Reflect.apply(UseInterceptors(new MappingInterceptor(mapper, options)), undefined, place);
    documentController(place[0]);
  };
}
