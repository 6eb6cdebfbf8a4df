import type { AnyStep, RegisteredContext } from '@remold/core';
import {
  jsonWriter,
  responseMapper,
  waits,
  type ContextOf,
  type ResponseOptions,
  type RunsWith,
  type WithContext,
} from '@remold/core/adapter';
import type { NextFunction, Request, Response } from 'express';
import type { Middleware } from './middleware';
import { guard } from './response/guard';
import { interceptJson } from './response/intercept-json';
import { defaultsOf, stateOf, type RouteMapper } from './response/state';
import { identifiable } from './scope/route';
import { UNKNOWN_POSITION, watchScope } from './scope/scope';
import { narrowByQuery } from './selection';

export interface MapResponseOptions<Context = unknown> extends ResponseOptions {
  /** Makes the mapper's context when the body is sent, so it sees what later middleware set. */
  readonly context?: (req: Request, res: Response) => Context;
  /** Lets the client choose with `?fields=` and `?include=`. A bad choice is a 400. */
  readonly fields?: boolean;
}

interface Prepared {
  readonly mapBody: ReturnType<typeof responseMapper>;
  readonly write: ReturnType<typeof jsonWriter>;
  isWaiting?: boolean;
}

const CURE = 'Give the route that answers a mapResponse';
const LEFT_ROUTE = `The request left a route that overrode its mapper. ${CURE}`;

/**
 * Maps what `res.json`, `res.jsonp` and `res.send(object)` send with a 2xx status. If that fails,
 * nothing of the body is sent, and the error handler gets a generic error.
 *
 * @example
 * app.get('/users', mapResponse(toUser), (req, res) => res.json(rows));
 */
export function mapResponse<Step extends AnyStep>(
  mapper: Step,
  options: WithContext<MapResponseOptions<ContextOf<Step>>>,
): Middleware;
/** Maps what `res.json` sends with a 2xx status, with the context of `mappingDefaults`, if any. */
export function mapResponse<Step extends AnyStep>(
  mapper: Step & RunsWith<RegisteredContext>,
  options?: MapResponseOptions<ContextOf<Step>>,
): Middleware;
export function mapResponse(mapper: AnyStep, options: MapResponseOptions = {}): unknown {
  const prepare = (step: AnyStep): Prepared => ({
    mapBody: responseMapper(step, options),
    write: jsonWriter(step),
  });
  const whole = prepare(mapper);
  // `narrow` keeps a bounded number of mappers, and these go with them.
  const narrowed = new WeakMap<object, Prepared>();

  function prepared(step: AnyStep): Prepared {
    if (step === mapper) return whole;
    if (!narrowed.has(step)) narrowed.set(step, prepare(step));
    return narrowed.get(step)!;
  }

  return identifiable(function middleware(req: Request, res: Response, next: NextFunction): void {
    const { mappers } = stateOf(res);
    const route: unknown = req.route;
    // An override may show more than the mapper that it overrode, so it must not follow the request.
    const position = mappers.current ? watchScope(middleware, req, next) : undefined;

    let step = mapper;
    let refusal: unknown;
    try {
      if (options.fields) step = narrowByQuery(mapper, req, res);
    } catch (error) {
      // The whole mapper is put in place all the same, as an error handler may resume the route.
      refusal = error;
    }
    const chosen = prepared(step);
    const { mapBody, write } = chosen;

    const makeContext = (): unknown => {
      const now = position?.();
      if (now === 'past route') throw new Error(LEFT_ROUTE);
      if (now === 'unknown') throw new Error(`${UNKNOWN_POSITION}. ${CURE}`);
      return (options.context ?? defaultsOf(res).context)?.(req, res);
    };
    const map = (body: unknown): unknown =>
      mapBody(body, makeContext, { sealed: defaultsOf(res).sealed });
    const mapLater = (body: unknown, signal: AbortSignal): Promise<unknown> =>
      mapBody.async(body, makeContext, { sealed: defaultsOf(res).sealed, signal });
    // Not thrown, as nothing catches in a timer. The error starts where the request is now, so
    // that the handlers of that route or router get it first.
    const router = req.next;
    const onError = (error: unknown): void =>
      (req.route === route && req.next === router ? next : (req.next ?? next))(error);

    const isWaiting = (chosen.isWaiting ??= waits(step));
    const own: RouteMapper = {
      middleware,
      step,
      map,
      write,
      onError,
      ...(isWaiting && { mapLater }),
    };
    mappers.add((outer) => (position?.() === 'past router' ? outer : own));
    guard(req, res, next);
    interceptJson(res);
    next(refusal);
  });
}
