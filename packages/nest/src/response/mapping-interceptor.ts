import type { CallHandler, ExecutionContext, NestInterceptor } from '@nestjs/common';
import type { AnyStep, RegisteredContext } from '@remold/core';
import {
  hasNoBody,
  responseMapper,
  type ContextOf,
  type MapResponse,
  type ResponseOptions,
  type RunsWith,
  type WithContext,
} from '@remold/core/adapter';
import type { Observable } from 'rxjs';
import { standsBackInGraphql } from '../graphql/stands-back';
import { settingsOf } from '../module/settings';
import { revokeClearance } from '../sealed/clearance';
import { warnIfBypassed } from '../sealed/warning';
import { sendBigintsAsText, withBigintsAsJson } from './bigints';
import { DECIDES, decidingInterceptor, isSkipped, type Decision } from './deciding-interceptor';
import { deliveryOf, type Delivery } from './delivery';
import { throughLayer } from './layers';
import { mapEvent } from './map-event';
import { mapResult } from './map-result';

export interface MapResponseOptions<Context = unknown> extends ResponseOptions {
  /** Makes the mapper's context for each result, chunk or event, in place of the app's default. */
  readonly context?: (context: ExecutionContext) => Context;
}

/**
 * The interceptor that `@MapResponse` applies. Of several, the one nearest the handler maps, and
 * the others map only what has not been through it.
 *
 * @example
 * UseInterceptors(new MappingInterceptor(toUser), new TimingInterceptor());
 */
export class MappingInterceptor<Step extends AnyStep = AnyStep> implements NestInterceptor {
  readonly #decision: Decision;
  readonly #mapBody: MapResponse;
  readonly #makeContext: MapResponseOptions['context'];

  constructor(mapper: Step, options: WithContext<MapResponseOptions<ContextOf<Step>>>);
  constructor(
    mapper: Step & RunsWith<RegisteredContext>,
    options?: MapResponseOptions<ContextOf<Step>>,
  );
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
    const type = context.getType<string>();
    if (isSkipped(controller, handler)) return next.handle();
    if (type === 'graphql' && standsBackInGraphql(this, context)) return next.handle();

    if (type === 'http') warnIfBypassed(context);
    const delivery = type === 'http' ? deliveryOf(controller, handler) : 'body';
    if (delivery === 'unsent') return next.handle();

    const deciding = decidingInterceptor(controller, handler);
    return throughLayer(context, next, {
      handle: (result) => this.#map(result, context, delivery),
      maps: true,
      // A global one, or one that Nest instantiates, cannot tell, and so trusts no replay.
      isNearest: typeof deciding !== 'object' || deciding === this,
    });
  }

  #map(result: unknown, host: ExecutionContext, delivery: Delivery): unknown {
    const { sealed, context: defaultContext } = settingsOf(host);
    const makeContext = this.#makeContext ?? defaultContext;
    const type = host.getType<string>();
    const map = (body: unknown): unknown =>
      this.#mapBody(body, () => makeContext?.(host), { sealed });
    // GraphQL has its own scalars.
    const mapMessage = type === 'graphql' ? map : (body: unknown) => withBigintsAsJson(map(body));
    if (delivery === 'events') return mapEvent(result, mapMessage, sealed);

    const mapping = {
      at: this.#decision.at,
      mapBody: type === 'http' ? map : mapMessage,
      mapChunk: mapMessage,
      onBytes: () => revokeClearance(host),
    };
    if (type !== 'http' || delivery === 'view') return mapResult(result, mapping);

    const response = host.switchToHttp().getResponse<{ statusCode: number }>();
    sendBigintsAsText(response);
    try {
      return mapResult(result, mapping);
    } catch (error) {
      // No client gets this result. It is tried only for the interceptors further out that read it.
      if (hasNoBody(response.statusCode)) return undefined;
      throw error;
    }
  }
}
