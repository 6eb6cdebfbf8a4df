import type { AnyStep } from '@remold/core';
import { responseMapper, type ContextOf } from '@remold/core/adapter';
import type { NextFunction, Request, Response } from 'express';
import { interceptJson } from './intercept-json';
import type { Middleware } from './middleware';

export interface MapResponseOptions<Context = unknown> {
  /** The part of an envelope to map, such as `'data.items'`. The rest is kept. */
  readonly at?: string;
  /** `false` hands an array to the mapper whole; `true` insists on an array. */
  readonly many?: boolean;
  /** Makes the mapper's context when the body is sent, so it sees what later middleware set. */
  readonly context?: (req: Request, res: Response) => Context;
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

  return (req: Request, res: Response, next: NextFunction): void => {
    const route: unknown = req.route;
    interceptJson(res, {
      map: (body) => mapBody(body, () => options.context?.(req, res)),
      // Not thrown, as nothing catches in a timer. The error starts where the request is now, so
      // that the handlers of that route or router get it first.
      onError: (error) => (req.route === route ? next : (req.next ?? next))(error),
    });
    next();
  };
}
