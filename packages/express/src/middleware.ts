import type { IncomingMessage, ServerResponse } from 'node:http';
import type { NextFunction } from 'express';

/**
 * Express infers the types of a route from all of its handlers. This one speaks only of `Parts`,
 * where a `RequestHandler` would also overrule the route's own parameters and body.
 */
export type Middleware<Parts = unknown> = (
  req: IncomingMessage & Parts,
  res: ServerResponse,
  next: NextFunction,
) => void;

/**
 * Every request fits this, but the optional key makes it TypeScript's second choice. Without it,
 * `router.use` and `route.post` would settle for their first overload, which infers nothing.
 */
type AnyRequest = IncomingMessage & { readonly '~unmapped'?: never };

/**
 * Middleware that gives the next handlers `Parts`. Express infers from the last signature; the
 * first says that any request may come in, which makes it a `RequestHandler` too.
 */
export interface TypingMiddleware<Parts> {
  (req: AnyRequest, res: ServerResponse, next: NextFunction): void;
  (req: IncomingMessage & Parts, res: ServerResponse, next: NextFunction): void;
}
