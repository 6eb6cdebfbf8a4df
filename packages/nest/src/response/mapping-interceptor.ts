import type { CallHandler, ExecutionContext, NestInterceptor } from '@nestjs/common';
import type { AnyStep } from '@remold/core';
import {
  responseMapper,
  type BodyOptions,
  type ContextOf,
  type MapResponse,
} from '@remold/core/adapter';
import { concatMap, map, type Observable } from 'rxjs';
import { DECIDES, isOverridden, type Decision } from './deciding-interceptor';
import { deliveryOf } from './delivery';
import { mapEvent, mapResult } from './map-result';

export interface MapResponseOptions<Context = unknown> extends BodyOptions {
  /** Makes the mapper's context for each result, chunk or event. */
  readonly context?: (context: ExecutionContext) => Context;
}

/** Marks, on the context of a call, the innermost mapping. Shared by the ESM and CommonJS copies. */
const INNERMOST = Symbol.for('remold.nest.innermost');

/**
 * The interceptor that `@MapResponse` applies. Of several, only the one nearest the handler maps.
 *
 * @example
 * UseInterceptors(new MappingInterceptor(toUser), new TimingInterceptor());
 */
export class MappingInterceptor<Step extends AnyStep = AnyStep> implements NestInterceptor {
  readonly #decision: Decision;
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
    this.#decision = { mapper, at: options.at, many: options.many };
  }

  get [DECIDES](): Decision {
    return this.#decision;
  }

  intercept(context: ExecutionContext, next: CallHandler<unknown>): Observable<unknown> {
    const [controller, handler] = [context.getClass(), context.getHandler()];
    const delivery = context.getType() === 'http' ? deliveryOf(controller, handler) : 'body';
    if (isOverridden(this, controller, handler) || delivery === 'unsent') return next.handle();

    // Metadata cannot tell two global interceptors apart, or one that is bound in two places.
    const turn = {};
    Reflect.set(context, INNERMOST, turn);

    const mapBody = (body: unknown): unknown =>
      this.#mapBody(body, () => this.#makeContext?.(context));
    const mapOne = delivery === 'events' ? mapEvent : mapResult;
    return next.handle().pipe(
      // Nest would await a promise that an observable emits, as after `map(async ...)`.
      concatMap((result) => (result instanceof Promise ? result : [result])),
      map((result: unknown) =>
        Reflect.get(context, INNERMOST) === turn ? mapOne(result, mapBody) : result,
      ),
    );
  }
}
