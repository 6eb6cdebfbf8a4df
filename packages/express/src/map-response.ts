import { MappingError, type AnyStep, type RegisteredContext } from '@remold/core';
import type { ContextOf, ResponseOptions, RunsWith, WithContext } from '@remold/core/adapter';
import { oversizedSelection, RouteMapper, unwrapHttpException } from '@remold/http';
import type { NextFunction, Request, Response } from 'express';
import { described } from './description';
import type { Middleware } from './middleware';
import { guard } from './response/guard';
import { interceptJson } from './response/intercept-json';
import { defaultsOf, stateOf, type ChosenMapper } from './response/state';
import { UNKNOWN_POSITION, watchScope } from './scope/scope';
import { badSelection, queryToSelectBy } from './selection';

export interface MapResponseOptions<Context = unknown> extends ResponseOptions {
  /** Makes the mapper's context when the body is sent, so it sees what later middleware set. */
  readonly context?: (req: Request, res: Response) => Context;
  /** Lets the client choose with `?fields=` and `?include=`, within `narrow`'s limits. A bad choice is a 400. */
  readonly fields?: boolean | { readonly maxDepth?: number; readonly maxRecords?: number };
}

const HINT = 'Give the route that answers a mapResponse';
const LEFT_ROUTE = `The request left a route that overrode its mapper. ${HINT}`;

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
  const routeMapper = new RouteMapper(mapper, options);

  function middleware(req: Request, res: Response, next: NextFunction): void {
    const { mappers } = stateOf(res);
    // An override may expose more fields than the outer mapper, so it must end with its scope.
    const position = mappers.current ? watchScope(middleware, req, next) : undefined;

    const query = options.fields ? queryToSelectBy(req, res) : undefined;
    let prepared = routeMapper.whole;
    let refusal: unknown;
    try {
      prepared = routeMapper.select(query);
    } catch (error) {
      // The full mapper is still installed, as an error handler may resume the route.
      refusal = error instanceof MappingError ? badSelection(error, req, res) : error;
    }

    const makeContext = (): unknown => {
      const now = position?.();
      if (now === 'past route') throw new Error(LEFT_ROUTE);
      if (now === 'unknown') throw new Error(`${UNKNOWN_POSITION}. ${HINT}`);
      return (options.context ?? defaultsOf(res).context)?.(req, res);
    };

    const { route, next: router } = req;
    // A throw would be uncaught if the handler sends from a timer. The error is passed to the
    // current route or router, so that its error handlers see it first.
    const onError = (failure: unknown): void => {
      const oversized = oversizedSelection(failure, query);
      const error = oversized ? badSelection(oversized, req, res) : unwrapHttpException(failure);
      (req.route === route && req.next === router ? next : (req.next ?? next))(error);
    };

    const { variesByViewer } = routeMapper;
    const own: ChosenMapper = { middleware, prepared, variesByViewer, makeContext, onError };
    mappers.add((outer) => (position?.() === 'past router' ? outer : own));
    guard(req, res, next);
    interceptJson(res);
    next(refusal);
  }
  return described({ kind: 'mapResponse', response: { step: mapper, options } }, middleware);
}
