import type { AnyStep, RegisteredContext } from '@remold/core';
import type { ContextOf, ResponseOptions, RunsWith, WithContext } from '@remold/core/adapter';
import type { NextFunction, Request, Response } from 'express';
import { described } from './description';
import type { Middleware } from './middleware';
import { responseInstaller } from './response/install';

export interface MapResponseOptions<Context = unknown> extends ResponseOptions {
  /** Makes the mapper's context when the body is sent, so it sees what later middleware set. */
  readonly context?: (req: Request, res: Response) => Context;
  /** Lets the client choose with `?fields=` and `?include=`, within `narrow`'s limits. A bad choice is a 400. */
  readonly fields?: boolean | { readonly maxDepth?: number; readonly maxRecords?: number };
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
  options: WithContext<MapResponseOptions<ContextOf<Step>>>,
): Middleware;
/** Maps what `res.json` sends with a 2xx status, with the context of `mappingDefaults`, if any. */
export function mapResponse<Step extends AnyStep>(
  mapper: Step & RunsWith<RegisteredContext>,
  options?: MapResponseOptions<ContextOf<Step>>,
): Middleware;
export function mapResponse(mapper: AnyStep, options: MapResponseOptions = {}): unknown {
  const response = { step: mapper, options };
  const install = responseInstaller(response);

  function middleware(req: Request, res: Response, next: NextFunction): void {
    next(install(middleware, req, res, next).refusal);
  }
  return described({ kind: 'mapResponse', response }, middleware);
}
