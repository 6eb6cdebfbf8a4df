import type { RegisteredContext } from '@remold/core';
import type { NextFunction, Request, Response } from 'express';
import type { Middleware } from './middleware';
import type { RequestIssue } from './request-mapping-error';
import { guard } from './response/guard';
import { stateOf } from './response/state';
import { watchScope } from './scope/scope';

export interface MappingDefaults {
  /** Refuses 2xx JSON that no mapper wrote, and anything beside `at` but scalars and `keep`. */
  readonly sealed?: boolean;
  /** Makes the context for each `mapResponse` and `mapRequest` that has none of its own. */
  readonly context?: (req: Request, res: Response) => RegisteredContext;
  /** Words each issue of a bad request. If it throws or gives no text, `issue.message` goes out. */
  readonly message?: (issue: Required<RequestIssue>, req: Request) => string | undefined;
}

const NAMES: readonly string[] = [
  'sealed',
  'context',
  'message',
] satisfies (keyof MappingDefaults)[];

/**
 * Settings for all the routes after it. A second one changes those that it names, until the request
 * leaves its route or router.
 *
 * @example
 * app.use(mappingDefaults({ sealed: true, context: (req) => req.user }));
 */
export function mappingDefaults(settings?: MappingDefaults): Middleware;
export function mappingDefaults(settings: MappingDefaults = {}): unknown {
  // A misspelt `sealed` would leave the app open without a sign.
  const stray = Object.keys(settings).find((name) => !NAMES.includes(name));
  if (stray !== undefined) {
    throw new TypeError(`mappingDefaults takes { ${NAMES.join(', ')} }, not "${stray}"`);
  }
  const given: MappingDefaults = Object.fromEntries(
    Object.entries(settings).filter(([, value]) => value !== undefined),
  );

  return function middleware(req: Request, res: Response, next: NextFunction): void {
    const { defaults } = stateOf(res);
    const outer = defaults.current;
    if (outer) defaults.add({ ...outer, ...given }, watchScope(req, middleware));
    else defaults.add(given);
    if (given.sealed) guard(req, res, next);
    next();
  };
}
