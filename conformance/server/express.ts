import { once } from 'node:events';
import { createServer, METHODS } from 'node:http';
import {
  mappingDefaults,
  mappingErrorHandler,
  mapResponse,
  mapRoute,
  skipMapping,
} from '@remold/express';
import express, { type ErrorRequestHandler, type Express, type RequestHandler } from 'express';
import { casesFrom, type ExpressKit, type SharedCase } from '../cases/case';
import { expressCases } from '../cases/express';
import { viewerOf } from '../cases/fixtures';
import { sharedCases } from '../cases/shared';
import { announce, form, listen, setUp, type Address } from './host';
import { replyOf } from './replies';

/** Hides a handler's identity and its `next`, as a hand-written `catchAsync` or a timer does. */
function wrapped(handler: unknown): unknown {
  if (Array.isArray(handler)) return handler.map(wrapped);
  // Express must recognise an app to mount it, and an error handler by its four parameters.
  if (typeof handler !== 'function' || 'set' in handler || handler.length === 4) return handler;
  const wrapper: RequestHandler = (req, res, next) =>
    handler(req, res, (signal: unknown) => next(signal));
  return wrapper;
}

function wrappingHandlers<Router extends object>(router: Router): Router {
  if (setUp !== 'wrapped') return router;
  for (const name of ['use', 'all', ...METHODS.map((method) => method.toLowerCase())]) {
    const add = Reflect.get(router, name) as (...args: unknown[]) => unknown;
    Reflect.set(router, name, (...args: unknown[]) => add.apply(router, args.map(wrapped)));
  }
  return router;
}

const kit: ExpressKit = {
  app: () => wrappingHandlers(express().set('env', 'test')),
  router: () => wrappingHandlers(express.Router()),
};

function appOf(route: SharedCase): Express {
  const { settings = { sealed: true }, mapper, options, place, handle, recover } = route;
  const app = kit.app();
  if (settings) app.use(mappingDefaults({ ...settings, context: viewerOf }));

  const handler: RequestHandler = (_, res, next) => {
    const send = (body: unknown) => void (body === undefined || res.json(body));
    const result = handle(replyOf(res));
    if (result instanceof Promise) result.then(send).catch(next);
    else send(result);
  };
  if (place === 'middleware') app.use(handler);
  else if (!mapper) app.get('/', handler);
  else if (form === 'mapRoute' && mapper !== 'skip') {
    const route = mapRoute({ response: mapper, ...options }, async (_input, _req, res) => {
      // A case that returns nothing answers by itself, perhaps from a timer.
      return (await handle(replyOf(res))) ?? void (await once(res, 'close'));
    });
    app.get('/', route);
  } else app.get('/', mapper === 'skip' ? skipMapping() : mapResponse(mapper, options), handler);

  if (recover) {
    // eslint-disable-next-line @typescript-eslint/no-unused-vars -- Express counts the parameters.
    const recovering: ErrorRequestHandler = (_error, _req, res, _next) => recover(replyOf(res));
    app.use(recovering);
  }
  return app;
}

/** A typical last error handler. It leaves the headers alone, unlike Express's own. */
const logError: ErrorRequestHandler = (error, _req, res, next) => {
  console.error(error);
  if (res.headersSent) next(error);
  else res.status(500).json({ message: 'Internal server error' });
};

const apps: Express[] = [];

// Each case is a top-level app, chosen by the first segment of the path.
const port = await listen(
  createServer((req, res) => {
    const [, index, rest] = /^\/(\d+)\/?(.*)/.exec(req.url!)!;
    req.url = `/${rest}`;
    apps[Number(index)]!(req, res);
  }),
);

function mount(build: () => Express): Address {
  try {
    apps.push(build().use(mappingErrorHandler(), logError));
    return { port, path: `/${apps.length - 1}` };
  } catch (error) {
    return { startError: String(error) };
  }
}

announce({
  ...casesFrom(sharedCases, (name, route) => ({ [name]: mount(() => appOf(route)) })),
  ...casesFrom(expressCases, (name, { build }) => ({ [name]: mount(() => build(kit)) })),
});
