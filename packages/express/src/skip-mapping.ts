import type { NextFunction, Request, Response } from 'express';
import { described } from './description';
import type { Middleware } from './middleware';
import { stateOf } from './response/state';
import { watchScope } from './scope/scope';

/**
 * Lets a route or router send unmapped JSON, despite the seal or an earlier `mapResponse`. It ends
 * when the request leaves that route or router.
 *
 * @example
 * app.get('/health', skipMapping(), (req, res) => res.json({ ok: true }));
 */
export function skipMapping(): Middleware;
export function skipMapping(): unknown {
  function middleware(req: Request, res: Response, next: NextFunction): void {
    const position = watchScope(middleware, req, next);
    stateOf(res).mappers.add((outer) => (position() === 'inside' ? 'skip' : outer));
    next();
  }
  return described({ kind: 'skipMapping' }, middleware);
}
