import type { AnyStep } from '@remold/core';
import { responseMapper, type BodyOptions, type ContextOf } from '@remold/core/adapter';
import type { NextFunction, Request, Response } from 'express';
import { interceptJson } from './intercept-json';
import type { Middleware } from './middleware';

export interface MapResponseOptions<Context = unknown> extends BodyOptions {
  /** Makes the mapper's context when the body is sent, so it sees what later middleware set. */
  readonly context?: (req: Request, res: Response) => Context;
}

interface Route {
  readonly stack: readonly { readonly handle: unknown }[];
}

const LEFT_ROUTE =
  'The request left a route that overrode its mapper. Give the route that answers a mapResponse';

/** Last on its route, as in `app.all(path, mapResponse(m))`, it is meant for the routes after it. */
function precedesHandler(route: Route | undefined, middleware: unknown): boolean {
  const handlers = route?.stack?.map(({ handle }) => handle) ?? [];
  return handlers.includes(middleware) && handlers.at(-1) !== middleware;
}

/**
 * Maps what `res.json`, `res.jsonp` and `res.send(object)` send with a 2xx status. If that fails,
 * nothing of the body is sent, and the error handler gets a generic error.
 *
 * @example
 * app.get('/users', mapResponse(toUser), (req, res) => res.json(rows));
 */
export function mapResponse<Step extends AnyStep>(
  mapper: Step,
  options?: MapResponseOptions<ContextOf<Step>>,
): Middleware;
export function mapResponse(mapper: AnyStep, options: MapResponseOptions = {}): unknown {
  const mapBody = responseMapper(mapper, options);

  return function middleware(req: Request, res: Response, next: NextFunction): void {
    const route: unknown = req.route;
    const isForOneRoute = precedesHandler(route as Route | undefined, middleware);
    interceptJson(res, (isOverride) => ({
      map: (body) =>
        mapBody(body, () => {
          // After `next('route')`, this mapper may show more than the one that it overrode.
          if (isOverride && isForOneRoute && req.route !== route) throw new Error(LEFT_ROUTE);
          return options.context?.(req, res);
        }),
      // Not thrown, as nothing catches in a timer. The error starts where the request is now, so
      // that the handlers of that route or router get it first.
      onError: (error) => (req.route === route ? next : (req.next ?? next))(error),
    }));
    next();
  };
}
