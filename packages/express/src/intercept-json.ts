import type { Response } from 'express';
import { takeStatus } from './express-4';

interface Interceptor {
  readonly map: (body: unknown) => unknown;
  readonly onError: (error: unknown) => void;
}

type Send = (...args: unknown[]) => Response;

// Registered, so that middleware from the ESM and CommonJS copies replace each other too.
const INTERCEPTOR = Symbol.for('remold.express.interceptor');

function isJson(body: unknown): boolean {
  return typeof body === 'object' && body !== null && !ArrayBuffer.isView(body);
}

/** The method as it stands. One that is inherited is looked up late, as a sub-app has its own. */
function original(res: Response, name: 'json' | 'jsonp' | 'send'): Send {
  if (Object.hasOwn(res, name)) return res[name] as Send;
  return (...args) =>
    (Object.getPrototypeOf(res) as Record<typeof name, Send>)[name].apply(res, args);
}

/** Makes the status 500, and tells when anyone sets it again, even to 500. */
function failStatus(res: Response, onSet: () => void): void {
  const shared = { configurable: true, enumerable: true };
  Object.defineProperty(res, 'statusCode', {
    ...shared,
    get: () => 500,
    set(value: number) {
      Object.defineProperty(res, 'statusCode', { ...shared, writable: true, value });
      onSet();
    },
  });
}

function install(res: Response, current: () => Interceptor): void {
  let isMapped = false;
  let hasFailed = false;

  const mapping =
    (send: Send): Send =>
    (...args) => {
      let body = takeStatus(res, args);
      // The handler may send again, unaware of the 500. An error handler sets a status of its own.
      if (hasFailed) return res.headersSent ? res : res.type('text').send('Internal Server Error');
      if (isMapped || res.statusCode < 200 || res.statusCode > 299) return send.call(res, body);
      try {
        body = current().map(body);
      } catch (error) {
        hasFailed = true;
        failStatus(res, () => (hasFailed = false));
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

  const send = original(res, 'send');
  res.json = mapping(original(res, 'json'));
  res.jsonp = mapping(original(res, 'jsonp'));
  // Express does the same, but only after an earlier wrapper, such as a cache, has seen the object.
  res.send = (...args: unknown[]) =>
    !isMapped && isJson(args[0]) ? (res.json as Send)(...args) : send.apply(res, args);
}

/** Passes each 2xx JSON body of `res` through an interceptor, which overrides an earlier one. */
export function interceptJson(
  res: Response & { [INTERCEPTOR]?: Interceptor },
  create: (isOverride: boolean) => Interceptor,
): void {
  const isOverride = INTERCEPTOR in res;
  const interceptor = create(isOverride);
  res[INTERCEPTOR] = interceptor;
  if (!isOverride) install(res, () => res[INTERCEPTOR] ?? interceptor);
}
