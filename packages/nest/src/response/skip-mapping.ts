import { DECIDES } from './deciding-interceptor';
import { decorateWith } from './decorate';

/**
 * Sends a handler's result as it is, although its controller has `@MapResponse`.
 *
 * @example
 * ```ts
 * class Users { @SkipMapping() @Get('count') count() {} }
 * ```
 */
export function SkipMapping(): MethodDecorator & ClassDecorator {
  return decorateWith(() => [{ [DECIDES]: {}, intercept: (_, next) => next.handle() }]);
}
