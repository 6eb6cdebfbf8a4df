import type { AnyStep } from '@remold/core';
import type {
  BodyFault,
  ContextOf,
  Mapped,
  Refusal,
  StrictStep,
  Unknown,
  WithContext,
} from '@remold/core/adapter';
import { pipe, type Observable } from 'rxjs';
import { isResponse, onlyHttpEvents, type HttpEvent } from './http-events';
import { mapEmitted } from './map-emitted';
import type { MapWithOptions, NeedsNoContext } from './options';

type Changes<Response> = Partial<Omit<Response, 'body' | 'clone'>>;

/** A response with another body. It is assignable to Angular's `HttpResponse<Body>`. */
export type MappedResponse<Response, Body> = Omit<Response, 'body' | 'clone'> & {
  readonly body: Body | null;
  clone(update?: Changes<Response>): MappedResponse<Response, Body>;
  clone<Next>(update: Changes<Response> & { body?: Next | null }): MappedResponse<Response, Next>;
};

/** An event after `mapHttpBody`: a response has the mapped body, and all others are unchanged. */
export type MappedEvent<Event, Step, At extends string = '', Many = undefined> = Event extends {
  readonly body: infer Body;
}
  ? MappedResponse<
      Event,
      Mapped<Unknown extends Body ? unknown : NonNullable<Body>, Step, At, Many>
    >
  : Event;

type BodyOf<Event> = Event extends { readonly body: infer Body } ? Body : never;

/**
 * For Angular's `observe: 'response'` and `'events'`: clones each response with a mapped body.
 * Progress events and responses without a body pass through unchanged.
 *
 * @example
 * http.get<UserDto>('/me', { observe: 'response' }).pipe(mapHttpBody(toUser));
 */
export function mapHttpBody<
  Step extends AnyStep & StrictStep,
  const At extends string = '',
  const Many extends boolean | undefined = undefined,
>(
  mapper: Step,
  options: WithContext<MapWithOptions<ContextOf<Step>, At, Many>>,
): <Event extends HttpEvent>(
  source: Observable<Event> & Refusal<BodyFault<BodyOf<Event>, Step, NoInfer<At>, NoInfer<Many>>>,
) => Observable<MappedEvent<Event, Step, NoInfer<At>, NoInfer<Many>>>;
/** Maps the body of each Angular response. The body must match the strict mapper's source type. */
export function mapHttpBody<
  Step extends AnyStep & StrictStep,
  const At extends string = '',
  const Many extends boolean | undefined = undefined,
>(
  mapper: Step & NeedsNoContext,
  options?: MapWithOptions<ContextOf<Step>, At, Many>,
): <Event extends HttpEvent>(
  source: Observable<Event> & Refusal<BodyFault<BodyOf<Event>, Step, NoInfer<At>, NoInfer<Many>>>,
) => Observable<MappedEvent<Event, Step, NoInfer<At>, NoInfer<Many>>>;
/** Maps the body of each Angular response, with a context. */
export function mapHttpBody<
  Step extends AnyStep,
  const At extends string = '',
  const Many extends boolean | undefined = undefined,
>(
  mapper: Step,
  options: WithContext<MapWithOptions<ContextOf<Step>, At, Many>>,
): <Event extends HttpEvent>(
  source: Observable<Event>,
) => Observable<MappedEvent<Event, Step, NoInfer<At>, NoInfer<Many>>>;
/** Maps the body of each Angular response. */
export function mapHttpBody<
  Step extends AnyStep,
  const At extends string = '',
  const Many extends boolean | undefined = undefined,
>(
  mapper: Step & NeedsNoContext,
  options?: MapWithOptions<ContextOf<Step>, At, Many>,
): <Event extends HttpEvent>(
  source: Observable<Event>,
) => Observable<MappedEvent<Event, Step, NoInfer<At>, NoInfer<Many>>>;
export function mapHttpBody(mapper: AnyStep, options?: MapWithOptions): unknown {
  return pipe(
    onlyHttpEvents(),
    mapEmitted(mapper, options, (event: HttpEvent) => {
      if (!isResponse(event) || event.body == null || event.body === '') return undefined;
      // Given `undefined`, `clone` would keep the unmapped body.
      return { body: event.body, enclose: (model) => event.clone({ body: model ?? null }) };
    }),
  );
}
