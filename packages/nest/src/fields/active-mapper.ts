import { parameterPastPipes } from '../request/past-pipes';
import { DECIDES, decidingInterceptor } from '../response/deciding-interceptor';
import { chosenMapper } from './selection';

/**
 * Injects the route's mapper, narrowed to the client's selection under `fields: true`.
 *
 * @example
 * ```ts
 * class Users { @MapResponse(toUser, { fields: true }) @Get() list(@ActiveMapper() mapper: AnyStep) {} }
 * ```
 */
export function ActiveMapper(): ParameterDecorator {
  return parameterPastPipes(undefined, (host) => {
    const [controller, handler] = [host.getClass(), host.getHandler()];
    const mapper =
      chosenMapper(host) ?? decidingInterceptor(controller, handler)?.[DECIDES]?.mapper;
    if (mapper) return mapper;
    throw new TypeError(
      `${controller.name}.${handler.name} takes @ActiveMapper(), but has no @MapResponse`,
    );
  });
}
