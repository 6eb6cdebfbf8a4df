import type { CallHandler, ExecutionContext, NestInterceptor } from '@nestjs/common';
import type { AnyStep } from '@remold/core';
import { responseMapper, type ContextOf, type MapResponse } from '@remold/core/adapter';
import { map, type Observable } from 'rxjs';
import { DECIDES, decidingInterceptor, type Decision } from './deciding-interceptor';
import { deliveryOf } from './delivery';
import { mapEvent, mapResult } from './map-result';

export interface MapResponseOptions<Context = unknown> {
  /** The part of an envelope to map, such as `'data.items'`. The rest is kept. */
  readonly at?: string;
  /** `false` hands an array to the mapper whole; `true` insists on an array. */
  readonly many?: boolean;
  /** Makes the mapper's context for each result, chunk or event. */
  readonly context?: (context: ExecutionContext) => Context;
}

/**
 * The interceptor that `@MapResponse` applies. Of several, only the one nearest the handler maps.
 *
 * @example
 * UseInterceptors(new MappingInterceptor(toUser), new TimingInterceptor());
 */
export class MappingInterceptor<Step extends AnyStep = AnyStep> implements NestInterceptor {
  readonly #mapBody: MapResponse;
  readonly #makeContext: MapResponseOptions['context'];

  constructor(mapper: Step, options: MapResponseOptions<ContextOf<Step>> = {}) {
    // An import cycle, or the class given to Nest in place of an instance.
    if (mapper === undefined) {
      throw new TypeError(
        'The mapper is undefined. Write @MapResponse(mapper), and check for an import cycle',
      );
    }
    this.#mapBody = responseMapper(mapper, options);
    this.#makeContext = options.context;
    const decision: Decision = { mapper, at: options.at, many: options.many };
    Object.defineProperty(this, DECIDES, { value: decision });
  }

  intercept(context: ExecutionContext, next: CallHandler<unknown>): Observable<unknown> {
    const [controller, handler] = [context.getClass(), context.getHandler()];
    const isOverridden = (decidingInterceptor(controller, handler) ?? this) !== this;
    const delivery = context.getType() === 'http' ? deliveryOf(controller, handler) : 'body';
    if (isOverridden || delivery === 'unsent') return next.handle();

    const mapBody = (body: unknown): unknown =>
      this.#mapBody(body, () => this.#makeContext?.(context));
    const mapOne = delivery === 'events' ? mapEvent : mapResult;
    return next.handle().pipe(map((result) => mapOne(result, mapBody)));
  }
}
