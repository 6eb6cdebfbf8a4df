import type { NextFunction, Request } from 'express';
import { descriptionOf } from '../description';

/** What the middleware applies to: the rest of its route, or the rest of its router. */
export type Placement = 'route' | 'router' | 'unknown';

interface Layer {
  readonly method?: string;
  readonly handle?: Partial<Stack>;
}

interface Stack {
  readonly stack: readonly Layer[];
}

function holds(layer: Layer | undefined, middleware: object): boolean {
  return descriptionOf(layer?.handle) === descriptionOf(middleware);
}

function isMountedIn(router: Partial<Stack> | undefined, middleware: object): boolean {
  const routers = new Set([router]);
  for (const each of routers) {
    for (const layer of each?.stack ?? []) {
      if (holds(layer, middleware)) return true;
      if (layer.handle?.stack) routers.add(layer.handle);
    }
  }
  return false;
}

/** Express 4 keeps it under `_router`, and throws if `router` is read. */
function routerOf(app: object): Partial<Stack> | undefined {
  return Reflect.get(app, '_router' in app ? '_router' : 'router') as Partial<Stack> | undefined;
}

/** Where running middleware is mounted. `req.route` does not tell: it stays set after its route. */
export function placementOf(middleware: object, req: Request, next: NextFunction): Placement {
  const route = req.route as Partial<Stack> | undefined;
  if (!route || next === req.next) return 'router';

  const { stack = [] } = route;
  const methods = [undefined, req.method.toLowerCase(), req.method === 'HEAD' && 'get'];
  const layers = stack.filter(({ method }) => methods.includes(method));
  const at = layers.findIndex((layer) => holds(layer, middleware));
  // Tracing wraps the `next` of a router too.
  if (at < 0) return req.app && isMountedIn(routerOf(req.app), middleware) ? 'router' : 'unknown';
  if (descriptionOf(middleware)?.kind === 'mapRoute') return 'route';
  // Last on its route, as in `app.all(path, middleware)`, it is meant for the routes after it.
  return at === layers.length - 1 && holds(stack.at(-1), middleware) ? 'router' : 'route';
}
