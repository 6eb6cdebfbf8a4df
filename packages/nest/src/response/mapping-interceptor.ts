import type { CallHandler, ExecutionContext, NestInterceptor } from '@nestjs/common';
import type { AnyStep, RegisteredContext } from '@remold/core';
import {
  bodyLayout,
  hasNoBody,
  type ContextOf,
  type ResponseOptions,
  type RunsWith,
  type WithContext,
} from '@remold/core/adapter';
import { checkChoice, RouteMapper, unwrapHttpException, type PreparedMapper } from '@remold/http';
import type { Observable } from 'rxjs';
import { chooseMapper, refuseTooManyRecords } from '../fields/selection';
import { skipsResolver } from '../graphql/skips-resolver';
import { writeBodyWith } from '../json/write-body';
import { missingContext } from '../module/missing-context';
import { settingsOf } from '../module/settings';
import { isNestException } from '../request/nest-exception';
import { revokeClearance } from '../sealed/clearance';
import { warnIfBypassed } from '../sealed/warning';
import { holdsList, noteListSent } from '../swagger/list-warning';
import { andThen, observe, orElse, PendingMapping, startMapping } from '../async/pending-mapping';
import { withBigintsAsJson } from './bigints';
import { markIfPrivate, uncache } from './caching';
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
  /** Lets an HTTP client choose with `?fields=` and `?include=`, within `narrow`'s limits. A bad choice is a 400. */
  readonly fields?: boolean | { readonly maxDepth?: number; readonly maxRecords?: number };
  /**
   * Whether a hit of a `CacheInterceptor` outside this mapper counts as mapped, for the seal and for
   * outer mappers. By default, it counts if it matches a digest of what this process has mapped.
   *
   * With `true`, the app promises that only this route's mapped results are stored under its cache
   * keys, and that no interceptor replaces a hit with unmapped data: a hit is sent unchecked.
   * With `false`, no hit counts.
   */
  readonly trustCache?: boolean;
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
  readonly #routeMapper: RouteMapper;
  readonly #context: MapResponseOptions['context'];
  #envelope?: Record<string, unknown>;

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
    const { at, many, fields, context, trustCache } = options;
    checkChoice('trustCache', trustCache, [true, false]);
    const routeMapper = new RouteMapper(mapper, options);
    const variesByViewer = (): boolean => routeMapper.variesByViewer;
    this.#decision = { mapper, at, many, fields: !!fields, trustCache, variesByViewer };
    this.#routeMapper = routeMapper;
    this.#context = context;
  }

  get [DECIDES](): Decision {
    return this.#decision;
  }

  intercept(context: ExecutionContext, next: CallHandler<unknown>): Observable<unknown> {
    const [controller, handler] = [context.getClass(), context.getHandler()];
    const type = context.getType<string>();
    if (isSkipped(controller, handler)) return next.handle();
    if (type === 'graphql' && skipsResolver(this, context)) return next.handle();

    const { fields = false } = this.#decision;
    // The names in a query are those of the handler's own mapper.
    const isChoosing = type === 'http' && decides(this, controller, handler);
    const mapper = isChoosing
      ? chooseMapper(this.#routeMapper, fields, context)
      : this.#routeMapper.whole;
    if (mapper instanceof PendingMapping) return observe(mapper);

    if (type === 'http') warnIfBypassed(context);
    const delivery = type === 'http' ? deliveryOf(controller, handler) : 'body';
    if (delivery === 'unsent') return next.handle();

    const deciding = decidingInterceptor(controller, handler);
    return throughLayer(context, next, {
      handle: (result) => this.#map(result, mapper, context, delivery),
      maps: true,
      // A global or injected interceptor cannot know if it is the nearest, so it assumes that it is.
      isNearest: typeof deciding !== 'object' || deciding === this,
    });
  }

  #mapBody(body: unknown, { step, map, isAsync }: PreparedMapper, host: ExecutionContext): unknown {
    const { sealed, context: defaultContext } = settingsOf(host);
    const makeContext = (this.#context ?? defaultContext)?.bind(undefined, host);
    const run = (): unknown =>
      isAsync
        ? startMapping(host, (signal) => map.async(body, makeContext, { sealed, signal }))
        : map(body, makeContext, { sealed });
    if (makeContext) return run();
    return orElse(run, (error) => {
      throw missingContext(step, error) ?? error;
    });
  }

  /** An async handler's return type is lost at run time, so only a result shows that it is a list. */
  #isUndeclaredList(result: unknown): boolean {
    const { at, many } = this.#decision;
    if (many !== undefined) return false;
    this.#envelope ??= bodyLayout(this.#routeMapper.whole.step, { at }).enclose({});
    return holdsList(result, this.#envelope);
  }

  #map(
    result: unknown,
    mapper: PreparedMapper,
    host: ExecutionContext,
    delivery: Delivery,
  ): unknown {
    const { sealed, jsonWriter } = settingsOf(host);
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
    if (type !== 'http') return mapResult(result, mapping);

    const response = host.switchToHttp().getResponse<{ statusCode: number }>();
    if (delivery === 'body') writeBodyWith(mapper.write, response, jsonWriter);
    if (this.#isUndeclaredList(result)) noteListSent(host);
    markIfPrivate(this.#decision, host);
    return orElse(
      () => mapResult(result, mapping),
      (error) => {
        // No body is sent, so the failure is ignored. Mapping was only tried for outer interceptors.
        if (delivery === 'body' && hasNoBody(response.statusCode)) return undefined;
        uncache(host);
        const refusal = refuseTooManyRecords(error, host);
        if (refusal) return refusal;
        throw unwrapHttpException(error, isNestException);
      },
    );
  }
}
