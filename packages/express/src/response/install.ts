import { MappingError } from '@remold/core';
import { oversizedSelection, RouteMapper, unwrapHttpException } from '@remold/http';
import type { NextFunction, Request, Response } from 'express';
import type { ResponseDescription, RouteDescription } from '../description';
import type { MapResponseOptions } from '../map-response';
import { UNKNOWN_POSITION, watchScope } from '../scope/scope';
import { badSelection, queryToSelectBy } from '../selection';
import { guard } from './guard';
import { interceptJson } from './intercept-json';
import { defaultsOf, stateOf, type ChosenMapper } from './state';

/** Call it while `middleware` runs. */
type Install<Result> = (
  middleware: object,
  req: Request,
  res: Response,
  next: NextFunction,
) => Result;

interface Installed {
  readonly mapper: ChosenMapper;
  /** The error for a bad `?fields=` or `?include=`. */
  readonly refusal: unknown;
}

const HINT = 'Give the route that answers a mapResponse';
const LEFT_ROUTE = `The request left a route that overrode its mapper. ${HINT}`;

/**
 * A throw would be uncaught if the handler sends from a timer. The error is passed to the current
 * route or router, so that its error handlers see it first.
 */
function toErrorHandlers(req: Request, next: NextFunction): (error: unknown) => void {
  const { route, next: router } = req;
  return (error) => (req.route === route && req.next === router ? next : (req.next ?? next))(error);
}

/** Returns the function that makes a response's 2xx JSON go through this mapper. */
export function responseInstaller({ step, options }: ResponseDescription): Install<Installed> {
  const routeMapper = new RouteMapper(step, options);

  return (middleware, req, res, next) => {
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

    const passOn = toErrorHandlers(req, next);
    const onError = (failure: unknown): void => {
      const oversized = oversizedSelection(failure, query);
      passOn(oversized ? badSelection(oversized, req, res) : unwrapHttpException(failure));
    };

    const { variesByViewer } = routeMapper;
    const mapper: ChosenMapper = { middleware, prepared, variesByViewer, makeContext, onError };
    mappers.add((outer) => (position?.() === 'past router' ? outer : mapper));
    guard(req, res, next);
    interceptJson(res);
    return { mapper, refusal };
  };
}

/** Returns the function that makes JSON with one of these statuses go through its mapper. */
export function errorsInstaller(
  errors: RouteDescription['errors'],
  ownContext: MapResponseOptions['context'],
): Install<void> {
  const byStatus = new Map(
    Object.entries(errors).map(([status, step]) => [
      Number(status),
      new RouteMapper(step, { many: false }),
    ]),
  );

  return (middleware, req, res, next) => {
    if (!byStatus.size) return void (stateOf(res).errorMapper = undefined);
    // Read now, as the error handler may be outside the scope of the route's `mappingDefaults`.
    const context = ownContext ?? defaultsOf(res).context;
    const makeContext = (): unknown => context?.(req, res);
    const onError = toErrorHandlers(req, next);
    stateOf(res).errorMapper = (status) => {
      const routeMapper = byStatus.get(status);
      if (!routeMapper) return undefined;
      const { whole: prepared, variesByViewer } = routeMapper;
      return { middleware, prepared, variesByViewer, makeContext, onError };
    };
    guard(req, res, next);
    interceptJson(res);
  };
}
