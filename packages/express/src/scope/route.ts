import type { Request } from 'express';

interface Route {
  readonly stack?: readonly { readonly handle: unknown }[];
}

/**
 * Tells, later, if the request has gone on from the route that `middleware` stands on. Last on its
 * route, as in `app.all(path, middleware)`, it is meant for the routes after it, and never ends.
 */
export function watchRoute(req: Request, middleware: unknown): () => boolean {
  const route = req.route as Route | undefined;
  const isHere = ({ handle }: { readonly handle: unknown }): boolean => handle === middleware;
  const stack = route?.stack ?? [];
  const precedesHandler = stack.some(isHere) && stack.at(-1)?.handle !== middleware;
  return () => precedesHandler && req.route !== route;
}
