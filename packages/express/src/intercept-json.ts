import type { Response } from 'express';

export interface Interceptor {
  readonly map: (body: unknown) => unknown;
  readonly onError: (error: unknown) => void;
}

type Send = (...args: unknown[]) => Response;

// Registered, so that middleware from the ESM and CommonJS copies replace each other too.
const INTERCEPTOR = Symbol.for('remold.express.interceptor');

/** Express 4 also takes `(body, status)` and `(status, body)`. Only it has `sendfile`. */
function takeStatus(res: Response, args: unknown[]): unknown {
  if (args.length !== 2 || !('sendfile' in res)) return args[0];
  const [body, status] = typeof args[1] === 'number' ? args : [args[1], args[0]];
  res.statusCode = status as number;
  return body;
}

function isJson(body: unknown): boolean {
  return typeof body === 'object' && body !== null && !ArrayBuffer.isView(body);
}

function install(res: Response, current: () => Interceptor): void {
  let isMapped = false;

  const mapping =
    (send: Send): Send =>
    (...args) => {
      let body = takeStatus(res, args);
      if (isMapped || res.statusCode < 200 || res.statusCode > 299) return send.call(res, body);
      try {
        body = current().map(body);
      } catch (error) {
        res.statusCode = 500;
        current().onError(error);
        return res;
      }
      // Middleware that wrapped these methods earlier may call another of them in turn.
      isMapped = true;
      try {
        return send.call(res, body);
      } finally {
        isMapped = false;
      }
    };

  const send = res.send as Send;
  res.json = mapping(res.json);
  res.jsonp = mapping(res.jsonp);
  // Express does the same, but only after an earlier wrapper, such as a cache, has seen the object.
  res.send = (...args: unknown[]) =>
    !isMapped && isJson(args[0]) ? (res.json as Send)(...args) : send.apply(res, args);
}

/** Passes each 2xx JSON body of `res` through `interceptor`, which replaces an earlier one. */
export function interceptJson(
  res: Response & { [INTERCEPTOR]?: Interceptor },
  interceptor: Interceptor,
): void {
  if (!res[INTERCEPTOR]) install(res, () => res[INTERCEPTOR] ?? interceptor);
  res[INTERCEPTOR] = interceptor;
}
