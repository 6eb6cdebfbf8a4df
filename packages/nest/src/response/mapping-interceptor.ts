import type { CallHandler, ExecutionContext, NestInterceptor } from '@nestjs/common';
import type { AnyStep, RegisteredContext } from '@remold/core';
import {
  hasNoBody,
  responseMapper,
  waits,
  type ContextOf,
  type ResponseMapper,
  type ResponseOptions,
  type RunsWith,
  type WithContext,
} from '@remold/core/adapter';
import type { Observable } from 'rxjs';
import { chooseMapper } from '../fields/selection';
import { standsBackInGraphql } from '../graphql/stands-back';
import { bodyWriter, type Write } from '../json/write';
import { writeBodyWith } from '../json/write-body';
import { settingsOf } from '../module/settings';
import { revokeClearance } from '../sealed/clearance';
import { warnIfBypassed } from '../sealed/warning';
import { andThen, orElse, startWaiting } from '../waiting/waiting';
import { withBigintsAsJson } from './bigints';
import {
  DECIDES,
  decides,
  decidingInterceptor,
  isSkipped,
  type Decision,
} from './deciding-interceptor';
import { deliveryOf, type Delivery } from './delivery';
import { throughLayer } from './layers';
import { mapEvent } from './map-event';
import { mapResult } from './map-result';

export interface MapResponseOptions<Context = unknown> extends ResponseOptions {
  /** Makes the mapper's context for each result, chunk or event, in place of the app's default. */
  readonly context?: (context: ExecutionContext) => Context;
  /** Lets an HTTP client choose with `?fields=` and `?include=`. A bad name gets a 400. */
  readonly fields?: boolean;
}

interface BodyMapper {
  readonly map: ResponseMapper;
  readonly write: Write;
  /** Asked at first use, when the target of a `lazy` step exists. */
  waits?: boolean;
}

/**
 * The interceptor that `@MapResponse` applies. Of several, the one nearest the handler maps, and
 * the others map only what has not been through it.
 *
 * @example
 * UseInterceptors(new MappingInterceptor(toUser), new TimingInterceptor());
 */
export class MappingInterceptor<Step extends AnyStep = AnyStep> implements NestInterceptor {
  readonly #decision: Decision & { readonly mapper: AnyStep };
  readonly #options: MapResponseOptions;
  /** For the mapper and its narrowed forms. Weak, since clients choose those. */
  readonly #bodyMappers = new WeakMap<object, BodyMapper>();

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
    this.#options = { ...options };
    this.#decision = { mapper, at: options.at, many: options.many, fields: options.fields };
    // A bad mapper or option is reported at start.
    this.#bodyMapperOf(mapper);
  }

  get [DECIDES](): Decision {
    return this.#decision;
  }

  intercept(context: ExecutionContext, next: CallHandler<unknown>): Observable<unknown> {
    const [controller, handler] = [context.getClass(), context.getHandler()];
    const type = context.getType<string>();
    if (isSkipped(controller, handler)) return next.handle();
    if (type === 'graphql' && standsBackInGraphql(this, context)) return next.handle();

    const { mapper: whole, fields = false } = this.#decision;
    // The names in a query are those of the handler's own mapper.
    const isChoosing = type === 'http' && decides(this, controller, handler);
    const mapper = isChoosing ? chooseMapper(whole, fields, context) : whole;

    if (type === 'http') warnIfBypassed(context);
    const delivery = type === 'http' ? deliveryOf(controller, handler) : 'body';
    if (delivery === 'unsent') return next.handle();

    const deciding = decidingInterceptor(controller, handler);
    return throughLayer(context, next, {
      handle: (result) => this.#map(result, mapper, context, delivery),
      maps: true,
      // A global one, or one that Nest instantiates, cannot tell, and so trusts no replay.
      isNearest: typeof deciding !== 'object' || deciding === this,
    });
  }

  #bodyMapperOf(mapper: AnyStep): BodyMapper {
    const known = this.#bodyMappers.get(mapper);
    if (known) return known;
    const made = { map: responseMapper(mapper, this.#options), write: bodyWriter(mapper) };
    this.#bodyMappers.set(mapper, made);
    return made;
  }

  /** Gives the mapped body, or a `Waiting` for it. */
  #mapBody(body: unknown, mapper: AnyStep, host: ExecutionContext): unknown {
    const { sealed, context: defaultContext } = settingsOf(host);
    const makeContext = (): unknown => (this.#options.context ?? defaultContext)?.(host);
    const bodyMapper = this.#bodyMapperOf(mapper);
    bodyMapper.waits ??= waits(mapper);
    return bodyMapper.waits
      ? startWaiting(host, (signal) => bodyMapper.map.async(body, makeContext, { sealed, signal }))
      : bodyMapper.map(body, makeContext, { sealed });
  }

  #map(result: unknown, mapper: AnyStep, host: ExecutionContext, delivery: Delivery): unknown {
    const { sealed } = settingsOf(host);
    const type = host.getType<string>();
    const map = (body: unknown): unknown => this.#mapBody(body, mapper, host);
    // GraphQL has its own scalars.
    const mapMessage =
      type === 'graphql' ? map : (body: unknown) => andThen(map(body), withBigintsAsJson);
    if (delivery === 'events') return mapEvent(result, mapMessage, sealed);

    const mapping = {
      at: this.#decision.at,
      mapBody: type === 'http' ? map : mapMessage,
      mapChunk: mapMessage,
      onBytes: () => revokeClearance(host),
    };
    if (type !== 'http' || delivery === 'view') return mapResult(result, mapping);

    const response = host.switchToHttp().getResponse<{ statusCode: number }>();
    writeBodyWith(this.#bodyMapperOf(mapper).write, response);
    return orElse(
      () => mapResult(result, mapping),
      (error) => {
        // No client gets this result. It is tried only for the interceptors further out that read it.
        if (hasNoBody(response.statusCode)) return undefined;
        throw error;
      },
    );
  }
}
