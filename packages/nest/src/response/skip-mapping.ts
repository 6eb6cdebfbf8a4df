import { UseInterceptors, type CallHandler } from '@nestjs/common';
import { documentController } from '../swagger/document-controller';
import { DECIDES } from './deciding-interceptor';

/**
 * Sends a handler's result as it is, although its controller has `@MapResponse`.
 *
 * @example
 * ```ts
 * class Users { @SkipMapping() @Get('count') count() {} }
 * ```
 */
export function SkipMapping(): MethodDecorator & ClassDecorator {
  const passThrough = {
    [DECIDES]: {},
    intercept: (_: unknown, next: CallHandler) => next.handle(),
  };
  return (...place: [target: object, ...unknown[]]) => {
    Reflect.apply(UseInterceptors(passThrough), undefined, place);
    documentController(place[0]);
  };
}
