import { UseInterceptors, type CallHandler } from '@nestjs/common';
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
    [DECIDES]: true,
    intercept: (_: unknown, next: CallHandler) => next.handle(),
  };
  return UseInterceptors(passThrough);
}
