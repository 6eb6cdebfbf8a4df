import type { NextFunction, Request } from 'express';
import { placementOf } from './route';
import { trackRouters } from './router';

/** Where a request is now, relative to the route or router on which a middleware is mounted. */
export type Position = 'inside' | 'past route' | 'past router' | 'unknown';

export const UNKNOWN_POSITION =
  'It cannot be told whether the request has left the route or router of a mapResponse, ' +
  'mappingDefaults or skipMapping. Mount that middleware directly, with no wrapper, ' +
  'and do not replace req.next';

const warnedOf = new WeakSet<object>();

/** A warning, since Express 4 does not log the `cause` of an error. */
function unknownPosition(middleware: object, req: Request): Position {
  if (!warnedOf.has(middleware)) {
    warnedOf.add(middleware);
    const request = `${req.method} ${req.originalUrl.replace(/\?.*/s, '')}`;
    process.emitWarning(`${request}: ${UNKNOWN_POSITION}`, { code: 'REMOLD_SCOPE' });
  }
  return 'unknown';
}

/** Call it while `middleware` runs. The result returns the request's position at any later time. */
export function watchScope(middleware: object, req: Request, next: NextFunction): () => Position {
  const placement = placementOf(middleware, req, next);
  const tracker = trackRouters(req);
  const visit = tracker.current;
  const { route, doubts } = visit;
  const innermostRoute: unknown = req.route;

  return () => {
    if (visit.hasEnded) return 'past router';
    if (placement === 'route' && visit.route !== route) return 'past route';
    // A route of an inner router: that router is either a handler of this route, or comes after it.
    if (placement !== 'router' && req.route !== innermostRoute)
      return unknownPosition(middleware, req);
    return visit.doubts === doubts && tracker.isIntact
      ? 'inside'
      : unknownPosition(middleware, req);
  };
}
