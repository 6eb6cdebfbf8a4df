import type { Request } from 'express';
import { watchRoute } from './route';
import { watchRouter } from './router';

/** Tells, later, if the request has left the route or the router that `middleware` stands on. */
export function watchScope(req: Request, middleware: unknown): () => boolean {
  const hasLeftRoute = watchRoute(req, middleware);
  const hasLeftRouter = watchRouter(req);
  return () => hasLeftRoute() || hasLeftRouter();
}
