import {
  RequestMethod,
  type CallHandler,
  type ExecutionContext,
  type NestInterceptor,
} from '@nestjs/common';
import { METHOD_METADATA } from '@nestjs/common/constants.js';
import { tap, type Observable } from 'rxjs';
import { markIfPrivate } from '../response/caching';
import { DECIDES, decidingInterceptor, isSkipped } from '../response/deciding-interceptor';
import { deliveryOf } from '../response/delivery';
import { throughLayer } from '../response/layers';
import { hasData } from '../response/map-event';
import { exemptFromSeal, isFile, rawResponseOf, setCleared } from '../sealed/clearance';
import { enterController } from '../sealed/seal-server';
import { duringCall } from './current-call';
import { attachSettings, type RemoldSettings } from './settings';

function throughSeal(host: ExecutionContext, next: CallHandler<unknown>): Observable<unknown> {
  const [controller, handler] = [host.getClass(), host.getHandler()];
  const response = rawResponseOf(host);
  enterController(response);

  const sendsEvents = deliveryOf(controller, handler) === 'events';
  // An unmapped body is refused later, once its content type is known. Events must be checked here.
  const handle = (result: unknown): unknown => {
    if (sendsEvents && hasData(result))
      throw new Error('The response could not be mapped', {
        cause: new Error(
          `${controller.name}.${handler.name} emitted an event that no mapper wrote`,
        ),
      });
    if (isFile(result)) setCleared(response, true);
    return result;
  };
  return throughLayer(host, next, { handle, maps: false, isNearest: false });
}

/** A `@Head()` handler needs no mapper, since its body is never sent. */
function isExempt(controller: object, handler: object): boolean {
  const isHead = Reflect.getMetadata(METHOD_METADATA, handler) === RequestMethod.HEAD;
  return isHead || isSkipped(controller, handler);
}

/** A cache hit skips the mapper, but needs the same `Cache-Control` and `Vary` headers. */
function withCacheHeaders(
  host: ExecutionContext,
  results: Observable<unknown>,
): Observable<unknown> {
  const decision = decidingInterceptor(host.getClass(), host.getHandler())?.[DECIDES];
  return decision?.variesByViewer?.()
    ? results.pipe(tap(() => markIfPrivate(decision, host)))
    : results;
}

/** The outermost interceptor. It attaches the settings to each call, and applies the seal. */
export class AppInterceptor implements NestInterceptor {
  readonly #settings: RemoldSettings;

  constructor(settings: RemoldSettings) {
    this.#settings = settings;
  }

  intercept(host: ExecutionContext, next: CallHandler<unknown>): Observable<unknown> {
    const { sealed, except } = this.#settings;
    const isExcepted = except?.includes(host.getClass()) ?? false;
    attachSettings(host, isExcepted ? { ...this.#settings, sealed: false } : this.#settings);

    const inner = { handle: () => duringCall(host, () => next.handle()) };
    if (host.getType() !== 'http') return inner.handle();
    if (sealed && !isExcepted && !isExempt(host.getClass(), host.getHandler()))
      return withCacheHeaders(host, throughSeal(host, inner));
    if (sealed) exemptFromSeal(rawResponseOf(host));
    return withCacheHeaders(host, inner.handle());
  }
}
