import { integer, mapper, string } from '@remold/core';
import { mappingDefaults, mapRequest, mapResponse, skipMapping } from '@remold/express';
import type { RequestHandler } from 'express';
import { beforeEach, describe, expect, test, vi } from 'vitest';
import { serve, versions } from './test/serve';

const row = { id: 1, password: 'hunter2' };
const narrow = mapResponse(mapper({ id: integer }));
const wide = mapResponse(mapper({ id: integer, password: string }));
const send: RequestHandler = (_, res) => res.json(row);
const pass =
  (signal?: unknown): RequestHandler =>
  (_req, _res, next) =>
    next(signal);

describe.each(versions)('Express $version', ({ express }) => {
  const createApp = () => express().set('env', 'test');
  const bodyOf = async (app, path = '/') => (await (await serve(app))(path)).json();
  const statusOf = async (app) => (await (await serve(app))()).status;

  describe.each([
    ['router', () => express.Router()],
    ['sub-app', () => express()],
  ])('in a %s', (_, create) => {
    describe.each([
      ['an override', wide],
      ['skipMapping', skipMapping()],
    ])('%s', (_, opener) => {
      test.each([
        ['no route matches', () => create().use(opener).get('/other', send)],
        ['the last layer passes', () => create().use(opener)],
        ["next('router') is called", () => create().use(opener, pass('router'), send)],
        ['its route passes', () => create().get('/', opener, pass())],
        ['two levels are left', () => create().use(create().use(opener))],
        ['an inner router came between', () => create().use(opener, create().use(pass()))],
      ])('ends when %s', async (_, inner) => {
        expect(await bodyOf(createApp().use(narrow, inner()).get('/', send))).toEqual({ id: 1 });
        const sibling = create().use(send);
        expect(await bodyOf(createApp().use('/a', narrow, inner(), sibling), '/a')).toEqual({
          id: 1,
        });
      });

      test('ends when an error leaves', async () => {
        const app = createApp().use(narrow, create().use(opener, pass(new Error('down'))));
        app.use((_error, req, res, next) => send(req, res, next));
        expect(await bodyOf(app)).toEqual({ id: 1 });
      });

      test('ends though it overrode a mapper of the same router', async () => {
        expect(await bodyOf(createApp().use(create().use(narrow, opener), send))).toEqual({
          id: 1,
        });
      });

      test('holds in the routers inside it, and after them', async () => {
        const inside = create()
          .use(opener)
          .use('/a', create().use(create().get('/', send)));
        expect(await bodyOf(createApp().use(narrow, inside), '/a')).toEqual(row);
        const after = create().use(opener, create().use(narrow), send);
        expect(await bodyOf(createApp().use(narrow, after))).toEqual(row);
      });
    });

    test('a lone mapper follows the request', async () => {
      expect(await bodyOf(createApp().use(create().use(narrow), send))).toEqual({ id: 1 });
    });

    test.each([
      ['skipMapping', skipMapping()],
      ['sealed: false', mappingDefaults({ sealed: false })],
    ])('the seal is back after %s', async (_, opener) => {
      const sealedApp = () => createApp().use(mappingDefaults({ sealed: true }));
      expect(await statusOf(sealedApp().use(create().use(opener, send)))).toBe(200);
      expect(await statusOf(sealedApp().use(create().use(opener), send))).toBe(500);
      expect(await statusOf(sealedApp().get('/', opener, pass('route')).get('/', send))).toBe(500);
    });
  });

  describe('behind wrappers', () => {
    const seal = mappingDefaults({ sealed: true });
    const wrap = (middleware) => (req, res, next) => middleware(req, res, (error) => next(error));
    const replaceNext: RequestHandler = (req, _, next) => {
      req.next = (error) => next(error);
      next();
    };
    const answerOf = async (app) => {
      app.use((error, _req, res, next) =>
        error ? res.status(500).send(error.cause.message) : next(),
      );
      const response = await (await serve(app))();
      return [response.status, await response.text()];
    };
    let warnings: unknown[];
    beforeEach(() => {
      warnings = [];
      const spy = vi.spyOn(process, 'emitWarning');
      spy.mockImplementation((message) => void warnings.push(message));
      return () => spy.mockRestore();
    });
    const refused = [500, expect.stringContaining('no mapper wrote')];
    const inDoubt = [500, expect.stringContaining('cannot be told')];

    test.each([
      ['an override', narrow, mapResponse(mapper({ id: integer, password: string })), inDoubt],
      ['skipMapping under a mapper', narrow, skipMapping(), [200, '{"id":1}']],
      ['skipMapping under the seal', seal, skipMapping(), refused],
      ['sealed: false', seal, mappingDefaults({ sealed: false }), refused],
    ])('%s holds on its route, and not on the next', async (_, outer, opener, after) => {
      const app = () => createApp().use(outer);
      expect(await bodyOf(app().get('/', wrap(opener), send))).toEqual(row);
      expect(await answerOf(app().get('/', wrap(opener), pass()).get('/', send))).toEqual(after);
      expect(warnings).toEqual([expect.stringContaining('GET /: It cannot be told')]);
    });

    test('a context does not reach the next route', async () => {
      const app = createApp().use(mappingDefaults({ context: () => 'guest' }));
      app.get('/', wrap(mappingDefaults({ context: () => 'admin' })), pass());
      expect(await answerOf(app.get('/', narrow, send))).toEqual(inDoubt);
    });

    test('a seal holds past a replaced req.next', async () => {
      const inner = express.Router().use(seal, replaceNext, send);
      expect(await statusOf(createApp().use(mappingDefaults({}), inner))).toBe(500);
    });

    test('an override fails past a replaced req.next, and still ends with its router', async () => {
      const app = (...last) => createApp().use(wide, express.Router().use(narrow, ...last), send);
      expect(await answerOf(app(replaceNext, send))).toEqual(inDoubt);
      expect(await bodyOf(app(replaceNext))).toEqual(row);
    });

    test('a router ends though mapRequest replaced the params', async () => {
      const inner = express.Router().use(wide, mapRequest({ params: mapper({}) }));
      expect(await bodyOf(createApp().use(narrow, inner, send))).toEqual({ id: 1 });
    });
  });

  test('a seal on a route holds in a router that the route runs', async () => {
    const inner = express.Router().get('/', send);
    const app = createApp().use(mappingDefaults({}));
    expect(await statusOf(app.get('/', mappingDefaults({ sealed: true }), inner))).toBe(500);
  });

  test("a middleware that is last for one method ends with another method's handlers", async () => {
    const [app, skip] = [createApp().use(narrow), skipMapping()];
    app.route('/').get(skip, pass()).post(skip);
    expect(await bodyOf(app.get('/', send))).toEqual({ id: 1 });
  });

  test("the default context serves both directions, and a route's own wins", async () => {
    const toViewer = mapper({ viewer: ['.', (_, context) => context] });
    const own = { context: () => 'own' };
    const echo: RequestHandler = (req, res) => res.json(req.query);
    const app = createApp()
      .use(mappingDefaults({ context: (req) => req.method }), mappingDefaults({ sealed: false }))
      .get('/response', mapResponse(toViewer), send)
      .get('/request', mapRequest({ query: toViewer }), echo)
      .get('/own-response', mapResponse(toViewer, own), send)
      .get('/own-request', mapRequest({ query: toViewer }, own), echo);
    const paths = ['/response', '/request', '/own-response', '/own-request'];
    const bodies = await Promise.all(paths.map((path) => bodyOf(app, path)));
    expect(bodies.map(({ viewer }) => viewer)).toEqual(['GET', 'GET', 'own', 'own']);
  });
});
