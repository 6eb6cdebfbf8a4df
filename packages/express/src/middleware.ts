import type { IncomingMessage, ServerResponse } from 'node:http';
import type { NextFunction } from 'express';

/**
 * Express infers a route's types from all its handlers. This type constrains only `Parts`, whereas
 * `RequestHandler` would also override the route's parameter and body types.
 */
export type Middleware<Parts = unknown> = (
  req: IncomingMessage & Parts,
  res: ServerResponse,
  next: NextFunction,
) => void;

/**
 * The optional key ranks this signature lower in overload resolution. Without it, `router.use` and
 * `route.post` would pick their first overload, which infers nothing.
 */
type AnyRequest = IncomingMessage & { readonly '~unmapped'?: never };

/**
 * Middleware that adds `Parts` to the request type. Express infers from the last signature. The
 * first accepts any request, which makes it assignable to `RequestHandler`.
 */
export interface TypingMiddleware<Parts> {
  (req: AnyRequest, res: ServerResponse, next: NextFunction): void;
  (req: IncomingMessage & Parts, res: ServerResponse, next: NextFunction): void;
}
