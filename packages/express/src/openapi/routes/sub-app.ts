import { IncomingMessage, ServerResponse } from 'node:http';
import { Socket } from 'node:net';
import type { Layer } from './layer';

/** Recognizes Express's `mounted_app` after a minifier has removed its name. */
const MOUNTED_APP = /=\s*\w+\.app\b.*\.handle\(.*\.request\).*\.response\)/s;

/**
 * The app that `app.use` mounted on this layer, if any. Express keeps it only in a closure, so this
 * passes in a request and reads `req.app`. The request loses its URL as soon as the app is set,
 * which makes the router stop before any of the app's middleware runs.
 */
export function subAppOf(layer: Layer): object | undefined {
  if (layer.name !== 'mounted_app' && !MOUNTED_APP.test(String(layer.handle))) return undefined;

  // A tracer's wrapper reads the URLs, and Express 4 skips the app's query parser if `query` is set.
  const fields = { method: 'GET', originalUrl: '/', baseUrl: '', params: {}, query: {} };
  const req = Object.assign(new IncomingMessage(new Socket()), fields);
  const res = new ServerResponse(req);
  // Express restores the prototypes from the parent app. These getters make that a no-op.
  const parent = {
    get request(): unknown {
      return Object.getPrototypeOf(req);
    },
    get response(): unknown {
      return Object.getPrototypeOf(res);
    },
  };
  const currentApp = (): object => Reflect.get(req, 'app') as object;
  Object.setPrototypeOf(req, Object.create(IncomingMessage.prototype, { app: { value: parent } }));
  Object.defineProperty(req, 'url', { get: () => (currentApp() === parent ? '/' : undefined) });

  let hasPassed = false;
  layer.handle(req, res, () => (hasPassed = true));
  if (currentApp() !== parent) return currentApp();
  // An Express 4 app with no routes passes the request on without setting itself.
  if (hasPassed) return undefined;
  throw new TypeError('A sub-app cannot be read. Mount it on a Router, or make it a Router');
}
