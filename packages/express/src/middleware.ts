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
