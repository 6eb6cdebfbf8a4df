import { Readable } from 'node:stream';
import { setTimeout as sleep } from 'node:timers/promises';
import { fileURLToPath } from 'node:url';
import { awaited, each, file, integer, mapper, nullable, onRequest, string } from '@remold/core';
import {
  mappingDefaults,
  mappingErrorHandler,
  mapResponse,
  mapRoute,
  skipMapping,
} from '@remold/express';
import multer from 'multer';
import { describe, expect, test } from 'vitest';
import { serve, versions } from './test/serve';

const row = { id: 1, name: 'ada', password: 'hunter2' };
const user = { id: 1, name: 'ada' };
const toId = mapper({ id: integer });
const toUser = mapper({ id: integer, name: string });
const toUserLater = mapper({ id: awaited(integer), name: string });
const toProblem = mapper({ title: string });
const toProblemLater = mapper({ title: awaited(string) });
const problem = { title: 'Gone', sql: 'select hunter2' };

const throwing = (error: unknown) => () => {
  throw error;
};
const json = (body: unknown) => ({
  method: 'POST',
  headers: { 'content-type': 'application/json' },
  body: JSON.stringify(body),
});

describe.each(versions)('Express $version', ({ express }) => {
  /** Serves the handlers in a sealed app. `errors` gets what reaches the last error handler. */
  async function start(...handlers) {
    const errors: Error[] = [];
    const app = express()
      .use(mappingDefaults({ sealed: true }), express.json())
      .all(['/', '/:id'], ...handlers)
      .use(mappingErrorHandler())
      .use((error, _req, res, next) => {
        errors.push(error);
        if (res.headersSent) return next(error);
        res.status(res.statusCode === 200 ? 500 : res.statusCode).send('failed');
      });
    const request = await serve(app);
    const ask = async (path?: string, init?: RequestInit) => {
      const response = await request(path, init);
      const text = await response.text();
      const isJson = text && response.headers.get('content-type')?.includes('json');
      return [response.status, isJson ? JSON.parse(text) : text];
    };
    return { ask, request, errors };
  }
  const answerOf = async (...handlers) => (await start(...handlers)).ask();

  describe('the request', () => {
    const parts = {
      params: toId,
      query: mapper({ tags: each(string) }),
      body: mapper({ name: ['user_name', string] }),
      headers: mapper({ version: ['X-Version', integer] }),
    };

    test.each([toId, mapper({ id: awaited(integer) })])(
      'is mapped, and req stays',
      async (params) => {
        const seen: unknown[] = [];
        const { ask } = await start(
          mapRoute({ ...parts, params }, (input, req) => {
            seen.push(input, [req.params.id, req.query.tags, req.body, req.headers['x-version']]);
          }),
        );
        const init = json({ user_name: 'ada' });
        init.headers['x-version'] = '2';
        expect(await ask('/7?tags=a', init)).toEqual([204, '']);
        expect(seen).toEqual([
          {
            params: { id: 7 },
            query: { tags: ['a'] },
            body: { name: 'ada' },
            headers: { version: 2 },
          },
          ['7', 'a', { user_name: 'ada' }, '2'],
        ]);
      },
    );

    test('has the issues of all parts, and none quotes a header', async () => {
      const { ask } = await start(mapRoute({ ...parts, status: 201 }, throwing(new Error())));
      const [status, body] = await ask('/x?tags=a', { headers: { 'x-version': 'hunter2' } });
      expect(status).toBe(400);
      expect(body.errors.map((issue) => [issue.in, ...issue.path])).toEqual([
        ['params', 'id'],
        ['body'],
        ['headers', 'X-Version'],
      ]);
      expect(JSON.stringify(body)).not.toContain('hunter2');
    });

    test('may have files', async () => {
      const route = mapRoute({ body: { scan: file() }, response: toId }, async ({ body }) => ({
        id: (await body.scan.bytes()).length,
      }));
      const body = new FormData();
      body.set('scan', new Blob(['abc']), 'scan.txt');
      const { ask } = await start(multer().any(), route);
      expect(await ask('/', { method: 'POST', body })).toEqual([200, { id: 3 }]);
    });
  });

  describe.each([
    ['a mapper', toUser],
    ['an async mapper', toUserLater],
  ])('with %s', (_, response) => {
    test.each([
      ['a record', {}, () => row, [200, user]],
      ['a promised list', {}, async () => [row], [200, [user]]],
      ['null if it is nullable', { response: nullable(response) }, () => null, [200, null]],
      ['no body for null under a 404', {}, (_, __, res) => (res.status(404), null), [404, '']],
      ['its status', { status: 201 }, () => row, [201, user]],
      [
        "the handler's status",
        { status: 201 },
        (_, __, res) => (res.status(200), row),
        [200, user],
      ],
      ['a result under an error status', {}, (_, __, res) => (res.status(409), row), [409, user]],
      ['an error status alone', {}, (_, __, res) => res.status(404), [404, '']],
      ['a 204 alone', {}, (_, __, res) => void res.status(204), [204, '']],
      ["the handler's own res.json", { status: 201 }, (_, __, res) => res.json(row), [201, user]],
      ['only the first answer', {}, (_, __, res) => (res.json(row), [row]), [200, user]],
      [
        'an envelope',
        { at: 'items', keep: ['links'] },
        () => ({ items: [row], links: {} }),
        [200, { items: [user], links: {} }],
      ],
    ])('it sends %s', async (_, options, handler, expected) => {
      const { ask, errors } = await start(mapRoute({ response, ...options }, handler));
      expect(await ask()).toEqual(expected);
      expect(errors).toEqual([]);
    });

    test.each([
      ['a bad record', {}, () => ({ ...row, id: 'x' })],
      ['a bad record in its own res.json', {}, (_, __, res) => (res.json({}), row)],
      ['a bad record under an error status', {}, (_, __, res) => (res.status(409), {})],
      ['a record under many', { many: true }, () => row],
      ['an object beside at', { at: 'items' }, () => ({ items: [], owner: row })],
      ['null', {}, () => null],
      ['null for a list', { response: nullable(response), many: true }, () => null],
      ['null for an envelope', { response: nullable(response), at: 'item' }, () => null],
      ['undefined', { status: 201 }, () => undefined],
    ])('it fails once for %s', async (_, options, handler) => {
      const { ask, errors } = await start(mapRoute({ response, ...options }, handler));
      expect(await ask()).toEqual([500, 'failed']);
      expect(errors.map(({ message }) => message)).toEqual(['The response could not be mapped']);
    });
  });

  test.each([undefined, null])('the cause of a result of %s names the route', async (result) => {
    const { ask, errors } = await start(mapRoute({ response: toUser }, () => result));
    await ask();
    expect(errors[0].cause.message).toMatch(
      new RegExp(`^The handler of GET /.* returned ${result}.*404`),
    );
  });

  test.each([toUser.many, each(toUser), { id: integer, name: string }])(
    'any step may be the response',
    async (response) => {
      expect(await answerOf(mapRoute({ response }, () => [row]))).toEqual([200, [user]]);
    },
  );

  test.each([
    [{}, () => row, 204],
    [{ status: 202 }, () => row, 202],
    [{ status: 303 }, () => row, 303],
    [{}, (_, __, res) => res.status(201), 201],
    [{}, (_, __, res) => res.clearCookie('session'), 204],
    [{ errors: { 404: toId } }, (_, __, res) => (res.status(404), row), 404],
  ])('without response, the result is never sent: %j', async (options, handler, status) => {
    expect(await answerOf(mapResponse(toUser), mapRoute(options, handler))).toEqual([status, '']);
  });

  describe.each([{}, { response: toUser }])('a handler answers by itself', (options) => {
    const ownFile = fileURLToPath(import.meta.url);
    test.each([
      ['a redirect', (res) => res.redirect('/there'), 302, '/there'],
      ['text', (res) => res.send('Hello'), 200, 'Hello'],
      ['a file', (res) => res.sendFile(ownFile, { dotfiles: 'allow' }), 200, 'import'],
      ['a download', (res) => res.download(ownFile, 'a.txt', { dotfiles: 'allow' }), 200, 'import'],
      ['a stream', (res) => void Readable.from(['He', 'llo']).pipe(res), 200, 'Hello'],
      ['events', (res) => (res.write('He'), setTimeout(() => res.end('llo'))), 200, 'Hello'],
    ])('with %s', async (_, send, status, text) => {
      const { ask, errors } = await start(mapRoute(options, (_, __, res) => send(res)));
      expect(await ask('/', { redirect: 'manual' })).toEqual([
        status,
        expect.stringContaining(text),
      ]);
      expect(errors).toEqual([]);
    });
  });

  test('the seal refuses JSON that a route without response sends', async () => {
    const { ask, errors } = await start(mapRoute({}, (_, __, res) => res.json(row)));
    expect(await ask()).toEqual([500, 'failed']);
    expect(errors).toHaveLength(1);
  });

  test('the handler gets the mapper that the client narrowed', async () => {
    const seen: unknown[] = [];
    const options = {
      query: mapper({}, { unknownKeys: 'error' }),
      response: mapper({ id: integer, name: onRequest(string) }),
      fields: true,
    };
    const { ask } = await start(mapRoute(options, ({ mapper }) => (seen.push(mapper(row)), row)));
    expect(await ask('/?fields=name')).toEqual([200, { name: 'ada' }]);
    expect((await ask('/?fields=password'))[0]).toBe(400);
    expect(seen).toEqual([{ name: 'ada' }]);
  });

  test("all mappers get the route's context, or else the app's", async () => {
    const toViewer = mapper({}).compute({ viewer: (_, __, context) => context });
    const mappers = { query: toViewer, response: toViewer, errors: { 404: toViewer } };
    for (const [context, viewer] of [
      [undefined, 'app'],
      [() => 'route', 'route'],
    ]) {
      const route = mapRoute({ ...mappers, context }, ({ query }, req) => {
        if (req.params.id || query.viewer !== viewer) throw new Error('Gone');
        return {};
      });
      const router = express.Router().use(mappingDefaults({ context: () => 'app' }));
      const app = express()
        .use(mappingDefaults({ context: () => 'outer' }), router.get(['/', '/:id'], route))
        .use((error, _req, res, next) =>
          res.headersSent ? next(error) : res.status(404).json({}),
        );
      const request = await serve(app);
      const [found, missing] = [await request(), await request('/1')];
      expect([found.status, await found.json()]).toEqual([200, { viewer }]);
      expect([missing.status, await missing.json()]).toEqual([404, { viewer }]);
    }
  });

  test.each([new Error('Down'), undefined, null, 0, '', 'route', 'router'])(
    'a failure with %j goes to the error handlers',
    async (thrown) => {
      for (const [options, handler] of [
        [{}, throwing(thrown)],
        [{}, () => sleep(1).then(throwing(thrown))],
        [{ query: {}, context: throwing(thrown) }, () => row],
      ]) {
        const route = mapRoute({ response: toUser, status: 201, ...options }, handler);
        const { ask, errors } = await start(route, (_, res) => res.send('went on'));
        expect(await ask()).toEqual([500, 'failed']);
        expect(errors).toEqual([thrown instanceof Error ? thrown : expect.any(Error)]);
      }
    },
  );

  test('its mapper overrides an inherited one, and skipMapping', async () => {
    const route = mapRoute({ response: toUser }, () => row);
    expect(await answerOf(mapResponse(toId), route)).toEqual([200, user]);
    expect(await answerOf(skipMapping(), route)).toEqual([200, user]);
  });

  test('an override does not reach the route after it', async () => {
    const app = express()
      .set('env', 'test')
      .use(mapResponse(toId))
      .get('/', mapRoute({ response: toUser }, throwing(new Error('Down'))))
      .use((_error, _req, _res, next) => next())
      .get('/', (_, res) => res.json(row));
    const response = await (await serve(app))();
    expect(response.status).toBe(500);
    expect(await response.text()).not.toContain('"ada"');
  });

  describe.each([
    ['a mapper', toProblem],
    ['an async mapper', toProblemLater],
  ])('errors, with %s', (_, step) => {
    const options = { response: toUser, errors: { 400: step, 404: step } };
    const sending = (status, body) => (error, _req, res, next) =>
      res.headersSent ? next(error) : res.status(status).json(body);
    const failing = mapRoute(options, throwing(new Error('Gone')));

    test.each([
      ['sends', (_, __, res) => res.status(404).json(problem)],
      ['sends through res.send', (_, __, res) => res.status(404).send(problem)],
      ['returns', (_, __, res) => (res.status(404), problem)],
    ])('map what the handler %s', async (_, handler) => {
      expect(await answerOf(mapRoute(options, handler))).toEqual([404, { title: 'Gone' }]);
    });

    test('map what an error handler sends, also outside the sub-app', async () => {
      const app = express().use(express().get('/', failing)).use(sending(404, problem));
      expect(await (await (await serve(app))()).json()).toEqual({ title: 'Gone' });
    });

    test('need no response', async () => {
      const route = mapRoute({ errors: options.errors }, throwing(new Error('Gone')));
      expect(await answerOf(route, sending(404, problem))).toEqual([404, { title: 'Gone' }]);
    });

    test('leave other statuses alone', async () => {
      expect(await answerOf(failing, sending(409, problem))).toEqual([409, problem]);
    });

    test('pass a body that does not fit to the next error handler as a failure', async () => {
      const { ask, errors } = await start(failing, sending(404, { sql: problem.sql }));
      expect(await ask()).toEqual([500, 'failed']);
      expect(errors[0].cause.issues).toMatchObject([{ path: ['title'] }]);
    });

    test("end in Express's own 500 if no error handler's body fits", async () => {
      const bad = sending(500, { sql: problem.sql });
      const route = mapRoute({ errors: { 500: step } }, throwing(new Error('Gone')));
      const app = express().set('env', 'test').get('/', route, bad).use(bad, bad);
      const response = await (await serve(app))();
      expect(response.status).toBe(500);
      expect(await response.text()).not.toContain('hunter2');
    });

    test("map the app's own 400, but not that of mappingErrorHandler", async () => {
      const route = mapRoute({ ...options, query: toId }, () => row);
      expect(await answerOf(route, sending(400, problem))).toEqual([400, { title: 'Gone' }]);
      expect(await answerOf(route)).toMatchObject([400, { errors: [{ in: 'query' }] }]);
    });
  });
});

test.each([
  [{ respons: toUser }, 'not "respons"'],
  [toUser, 'options first'],
  [{ response: undefined }, 'The mapper for response is undefined'],
  [{ headers: undefined }, 'The mapper for headers is undefined'],
  [{ at: 'items' }, 'at needs a response'],
  [{ response: toUser, status: 404 }, 'a 2xx status that has a body, not 404'],
  [{ response: toUser, status: 204 }, 'a 2xx status that has a body, not 204'],
  [{ status: '201' }, 'a 2xx or 3xx status, not "201"'],
  [{ errors: toProblem }, 'a mapper for each status'],
  [{ errors: { 200: toProblem } }, 'from 400 to 599, not "200"'],
  [{ errors: { 404: undefined } }, 'The mapper for the status 404 is undefined'],
])('bad options throw at set-up: %j', (options, message) => {
  expect(() => mapRoute(options, () => row)).toThrow(message);
});

test('so does a missing handler', () => {
  expect(() => mapRoute({ response: toUser })).toThrow('needs a handler');
});
