import type { Request } from 'express';

// Registered, so that the ESM and CommonJS copies of this package share it.
const ROUTERS = Symbol.for('remold.express.routers');
const OPEN = { configurable: true, enumerable: true };

/**
 * Keeps a list of the routers that the request is in, each known by its own `req.next`. Express has
 * no event for this. But a router that starts reads `req.next` to save it and then writes its own,
 * while one that ends writes back `req.baseUrl` and then `req.next`, with no read between.
 */
function followRouters(req: Request): unknown[] {
  const routers: unknown[] = [req.next];
  let { baseUrl } = req;
  let wasSaved = false;

  Object.defineProperties(req, {
    [ROUTERS]: { value: routers },
    baseUrl: {
      ...OPEN,
      get: () => baseUrl,
      set(value: string) {
        baseUrl = value;
        wasSaved = false;
      },
    },
    next: {
      ...OPEN,
      get() {
        wasSaved = true;
        return routers.at(-1);
      },
      set(next: unknown) {
        const depth = routers.indexOf(next);
        if (depth >= 0) routers.length = depth;
        else if (!wasSaved) routers.length = 0;
        routers.push(next);
      },
    },
  });
  return routers;
}

/** Tells, later, if the request has left the router or app that it is in now. */
export function watchRouter(req: Request & { [ROUTERS]?: unknown[] }): () => boolean {
  const routers = req[ROUTERS] ?? followRouters(req);
  const router = routers.at(-1);
  return () => !routers.includes(router);
}
