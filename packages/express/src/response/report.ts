import type { Request } from 'express';

const HINT = 'Send an object through res.json under mapResponse, or add skipMapping()';
const warnedOf = new WeakSet<object>();

export function routeName(req: Request): string {
  const route = req.route as { readonly path: unknown } | undefined;
  return `${req.method} ${req.baseUrl}${route ? String(route.path) : req.path}`;
}

/** Error handlers may send the message to the client, so only the `cause` names the route. */
export function unmappedError(req: Request): Error {
  const cause = new Error(`${routeName(req)} tried to send JSON that no mapper wrote. ${HINT}`);
  return new Error('The response could not be mapped', { cause });
}

export function noResultError(req: Request, result: unknown): Error {
  const [value, remedy] =
    result === null
      ? ['null', 'make the response nullable(...)']
      : ['undefined', 'answer through res before the handler ends'];
  const cause = new Error(
    `The handler of ${routeName(req)} returned ${value}, but the route has a response mapper. ` +
      `Return a body, throw, set a status such as 404, or ${remedy}`,
  );
  return new Error('The response could not be mapped', { cause });
}

/** For a refusal that no error handler gets to see. */
export function reportCutOff(req: Request): void {
  process.emitWarning((unmappedError(req).cause as Error).message, { code: 'REMOLD_SEALED' });
}

/** Warns once for each route, or once for each `mapResponse` if there is no route. */
export function warnOfBypass(req: Request, middleware: object): void {
  const place = (req.route as object | undefined) ?? middleware;
  if (warnedOf.has(place)) return;
  warnedOf.add(place);
  process.emitWarning(`${routeName(req)} has a mapper, but sent JSON past it. ${HINT}`, {
    code: 'REMOLD_UNMAPPED',
  });
}
