import type { ServerResponse } from 'node:http';
import { markTransparent } from '../response/express-json';
import { wrap, type Method } from '../response/methods';
import type { ResponseWatcher } from './watcher';

/** Only Express 4 has `sendfile`. */
export const isExpress4 = (response: object): boolean => 'sendfile' in response;

/** Returns the body. Express 4 also accepts a status before or after it, which is applied here. */
export function extractBody(response: ServerResponse, args: readonly unknown[]): unknown {
  if (args.length !== 2 || !isExpress4(response)) return args[0];
  const [body, status] = typeof args[1] === 'number' ? args : [args[1], args[0]];
  response.statusCode = status as number;
  return body;
}

/** Checks bodies in `res.json`, `jsonp` and `send`, before compression can hide their content. */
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
      if (!refuses(extractBody(response, args))) return send(...args);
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
