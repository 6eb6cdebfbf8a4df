import type { AnyStep } from '@remold/core';
import type {
  BodyFault,
  ContextOf,
  Mapped,
  Refusal,
  StrictStep,
  WithContext,
} from '@remold/core/adapter';
import type { Observable } from 'rxjs';
import { mapEmitted } from './map-emitted';
import type { MapWithOptions, NeedsNoContext } from './options';

/**
 * Maps each value of a stream, or each item if the value is an array. An invalid value errors the
 * stream with a `MappingError`, unless `onError` is set. Async mappers preserve the order.
 *
 * @example
 * http.get<UserDto[]>('/users').pipe(mapWith(toUser)); // Observable<User[]>
 */
export function mapWith<
  Step extends AnyStep & StrictStep,
  const At extends string = '',
  const Many extends boolean | undefined = undefined,
>(
  mapper: Step,
  options: WithContext<MapWithOptions<ContextOf<Step>, At, Many>>,
): <Body>(
  source: Observable<Body> & Refusal<BodyFault<Body, Step, NoInfer<At>, NoInfer<Many>>>,
) => Observable<Mapped<Body, Step, NoInfer<At>, NoInfer<Many>>>;
/** Maps each value of a stream, or each of its items. They must match the strict mapper's source. */
export function mapWith<
  Step extends AnyStep & StrictStep,
  const At extends string = '',
  const Many extends boolean | undefined = undefined,
>(
  mapper: Step & NeedsNoContext,
  options?: MapWithOptions<ContextOf<Step>, At, Many>,
): <Body>(
  source: Observable<Body> & Refusal<BodyFault<Body, Step, NoInfer<At>, NoInfer<Many>>>,
) => Observable<Mapped<Body, Step, NoInfer<At>, NoInfer<Many>>>;
/** Maps each value of a stream, or each of its items, with a context. */
export function mapWith<
  Step extends AnyStep,
  const At extends string = '',
  const Many extends boolean | undefined = undefined,
>(
  mapper: Step,
  options: WithContext<MapWithOptions<ContextOf<Step>, At, Many>>,
): <Body>(source: Observable<Body>) => Observable<Mapped<Body, Step, NoInfer<At>, NoInfer<Many>>>;
/** Maps each value of a stream, or each of its items. */
export function mapWith<
  Step extends AnyStep,
  const At extends string = '',
  const Many extends boolean | undefined = undefined,
>(
  mapper: Step & NeedsNoContext,
  options?: MapWithOptions<ContextOf<Step>, At, Many>,
): <Body>(source: Observable<Body>) => Observable<Mapped<Body, Step, NoInfer<At>, NoInfer<Many>>>;
export function mapWith(mapper: AnyStep, options?: MapWithOptions): unknown {
  return mapEmitted(mapper, options, (body) => ({ body, enclose: (model) => model }));
}
