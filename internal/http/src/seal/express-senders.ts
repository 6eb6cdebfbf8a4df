import type { ServerResponse } from 'node:http';
import { markTransparent } from '../response/express-json';
import { wrap, type Method } from '../response/methods';
import type { ResponseWatcher } from './watcher';

/** Only Express 4 has `sendfile`. */
export const isExpress4 = (response: object): boolean => 'sendfile' in response;

/** The body among the arguments of a send. Express 4 also accepts `(body, status)` and the reverse. */
export function takeStatus(response: ServerResponse, args: readonly unknown[]): unknown {
  if (args.length !== 2 || !isExpress4(response)) return args[0];
  const [body, status] = typeof args[1] === 'number' ? args : [args[1], args[0]];
  response.statusCode = status as number;
  return body;
}

/**
 * Shows the watcher each whole body of `res.json`, `res.jsonp` and `res.send`. Further down, it may
 * be compressed, or have a type that does not say JSON.
 */
export function watchExpressSenders(
  response: ServerResponse,
  watcher: ResponseWatcher,
  refuse: () => void,
): void {
  const unless =
    (refuses: (body: unknown) => boolean) =>
    (send: Method): Method =>
    (...args) => {
      if (watcher.isCutOff) return response;
      if (!refuses(takeStatus(response, args))) return send(...args);
      refuse();
      return response;
    };
  const unlessUnmapped = unless((value) => watcher.refusesValue(value));
  const isWrapped = Object.hasOwn(response, 'json');
  wrap(response, 'json', unlessUnmapped);
  if (!isWrapped) markTransparent(Reflect.get(response, 'json'));
  wrap(response, 'jsonp', unlessUnmapped);
  wrap(
    response,
    'send',
    unless((body) => watcher.refusesBody(body)),
  );
}
