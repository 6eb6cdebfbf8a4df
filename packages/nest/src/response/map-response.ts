import type { AnyStep, RegisteredContext } from '@remold/core';
import type {
  ContextOf,
  BodyOptions,
  RunsWith,
  StrictStep,
  WithContext,
} from '@remold/core/adapter';
import {
  injectionOf,
  type InjectOption,
  type Tokens,
  type WithoutServices,
  type WithServices,
} from '../module/services';
import type { CheckedDecorator } from './checked-decorator';
import { decorateWith } from './decorate';
import { MappingInterceptor, type MapResponseOptions } from './mapping-interceptor';

type Options<Step, Injected> = MapResponseOptions<WithoutServices<ContextOf<Step>, Injected>> &
  InjectOption<Injected, ContextOf<Step>>;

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
  Injected extends Tokens = never,
>(
  mapper: Step,
  options: WithContext<Options<Step, Injected>> & BodyOptions<At, Many>,
): CheckedDecorator<Step, NoInfer<At>, NoInfer<Many>>;
/** Maps what a handler returns, which must be the strict mapper's source. */
export function MapResponse<
  Step extends AnyStep & StrictStep,
  const At extends string = '',
  const Many extends boolean | undefined = undefined,
  Injected extends Tokens = never,
>(
  mapper: Step & RunsWith<NoInfer<WithServices<RegisteredContext, Injected>>>,
  options?: Options<Step, Injected> & BodyOptions<At, Many>,
): CheckedDecorator<Step, NoInfer<At>, NoInfer<Many>>;
/** Maps what a handler returns, or each handler of a controller, with a context of its own. */
export function MapResponse<Step extends AnyStep, Injected extends Tokens = never>(
  mapper: Step,
  options: WithContext<Options<Step, Injected>>,
): MethodDecorator & ClassDecorator;
/** Maps what a handler returns, or each handler of a controller. A failure is a plain 500. */
export function MapResponse<Step extends AnyStep, Injected extends Tokens = never>(
  mapper: Step & RunsWith<NoInfer<WithServices<RegisteredContext, Injected>>>,
  options?: Options<Step, Injected>,
): MethodDecorator & ClassDecorator;
export function MapResponse(
  mapper: AnyStep,
  { inject, ...options }: MapResponseOptions & { readonly inject?: Tokens } = {},
): unknown {
  return decorateWith((place) => {
    if (inject === undefined) return [new MappingInterceptor(mapper, options)];
    const { interceptor, context } = injectionOf(inject, options.context, place);
    return [interceptor, new MappingInterceptor(mapper, { ...options, context })];
  });
}
