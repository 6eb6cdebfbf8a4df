import type { AnyStep, RegisteredContext } from '@remold/core';
import type {
  ContextOf,
  BodyOptions,
  RunsWith,
  StrictStep,
  WithContext,
} from '@remold/core/adapter';
import type { CheckedDecorator } from './checked-decorator';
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
export function MapResponse<
  Step extends AnyStep & StrictStep,
  const At extends string = '',
  const Many extends boolean | undefined = undefined,
>(
  mapper: Step,
  options: WithContext<MapResponseOptions<ContextOf<Step>>> & BodyOptions<At, Many>,
): CheckedDecorator<Step, NoInfer<At>, NoInfer<Many>>;
/** Maps what a handler returns, which must be the strict mapper's source. */
export function MapResponse<
  Step extends AnyStep & StrictStep,
  const At extends string = '',
  const Many extends boolean | undefined = undefined,
>(
  mapper: Step & RunsWith<RegisteredContext>,
  options?: MapResponseOptions<ContextOf<Step>> & BodyOptions<At, Many>,
): CheckedDecorator<Step, NoInfer<At>, NoInfer<Many>>;
/** Maps what a handler returns, or each handler of a controller, with a context of its own. */
export function MapResponse<Step extends AnyStep>(
  mapper: Step,
  options: WithContext<MapResponseOptions<ContextOf<Step>>>,
): MethodDecorator & ClassDecorator;
/** Maps what a handler returns, or each handler of a controller. A failure is a plain 500. */
export function MapResponse<Step extends AnyStep>(
  mapper: Step & RunsWith<RegisteredContext>,
  options?: MapResponseOptions<ContextOf<Step>>,
): MethodDecorator & ClassDecorator;
export function MapResponse(mapper: AnyStep, options?: MapResponseOptions): unknown {
  return decorateWith(() => new MappingInterceptor(mapper, options));
}
