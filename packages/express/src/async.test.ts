import { setTimeout as sleep } from 'node:timers/promises';
import { each, integer, load, mapper, string } from '@remold/core';
import { mappingDefaults, mappingErrorHandler, mapRequest, mapResponse } from '@remold/express';
import { describe, expect, test, vi } from 'vitest';
import { serve, versions } from './test/serve';

const countLikes = async (ids) => {
  await sleep(5);
  return new Map(ids.filter((id) => id < 100).map((id) => [id, id * 10]));
};
const postsFrom = (fetch) => mapper({ id: integer, likes: ['id', integer, load(fetch), integer] });
const toPost = postsFrom(countLikes);
const toBrokenPost = postsFrom(() => sleep(5).then(() => Promise.reject(new Error('db down'))));
const row = (id = 1) => ({ id, secret: 'hunter2' });
const POST = '{"id":1,"likes":10}';
const answerOf = async (response) => [response.status, await response.text()];
const showError = (error, _req, res, next) =>
  res.headersSent ? next(error) : res.status(503).json(error.message);

describe.each(versions)('Express $version', ({ express }) => {
  const call = async (handlers, path?, init?) => {
    const app = express()
      .all('/', ...handlers)
      .use(mappingErrorHandler(), showError);
    return (await serve(app))(path, init);
  };

  describe('mapResponse with an async mapper', () => {
    test('loads once for all rows, with the context', async () => {
      const fetch = vi.fn(countLikes);
      const response = await call([
        mappingDefaults({ sealed: true, context: () => 'ann' }),
        mapResponse(postsFrom(fetch), { at: 'items' }),
        (_req, res) => res.status(201).json({ items: [row(1), row(2)], total: 2n }),
      ]);
      expect(await answerOf(response)).toEqual([
        201,
        `{"items":[${POST},{"id":2,"likes":20}],"total":"2"}`,
      ]);
      expect(fetch.mock.calls).toEqual([[[1, 2], 'ann', expect.anything()]]);
    });

    test.each(['send', 'jsonp'])('maps res.%s', async (method) => {
      const response = await call([mapResponse(toPost), (_req, res) => res[method](row())]);
      expect(await answerOf(response)).toEqual([200, POST]);
    });

    test('answers HEAD with the length of the mapped body', async () => {
      const handlers = [mapResponse(toPost), (_req, res) => res.json(row())];
      const response = await call(handlers, '/', { method: 'HEAD' });
      expect(response.headers.get('content-length')).toBe(String(POST.length));
    });

    test('maps once, with the later of two mappers', async () => {
      const toId = mapper({ id: string });
      const send = (_req, res) => res.json(row());
      const awaited = await call([mapResponse(toId), mapResponse(toPost), send]);
      const plain = await call([mapResponse(toBrokenPost), mapResponse(toId), send]);
      expect([await awaited.text(), await plain.text()]).toEqual([POST, '{"id":"1"}']);
    });

    const afterwards = {
      'calls next': (_res, next) => next(),
      'ends the response': (res) => res.end('late'),
      writes: (res) => res.writeHead(202).write('late'),
      'sends again': (res) => res.json(row(2)),
      'sends an error with a row': (res) => res.status(404).send(row(2)),
      'changes headers': (res) => res.type('html').set('x-late', '1').removeHeader('x-early'),
      'changes the rows': (_res, _next, rows) => rows.push(Object.assign(rows[0], { id: 2 })),
    };
    test.each(Object.keys(afterwards))(
      'sends the first answer if the handler then %s',
      async (name) => {
        const response = await call([
          mappingDefaults({ sealed: true }),
          mapResponse(toPost),
          (_req, res, next) => {
            const rows = [row()];
            res.set('x-early', '1').json(rows);
            afterwards[name](res, next, rows);
          },
        ]);
        expect(await answerOf(response)).toEqual([200, `[${POST}]`]);
        expect(
          ['x-early', 'x-late', 'content-type'].map((key) => response.headers.get(key)),
        ).toEqual(['1', null, 'application/json; charset=utf-8']);
      },
    );

    test("keeps a sub-app's JSON settings after the request has left it", async () => {
      const inner = express().set('json replacer', (key, value) =>
        key === 'id' ? undefined : value,
      );
      inner.get('/', mapResponse(toPost), (_req, res, next) => (res.json(row()), next()));
      const response = await (await serve(express().use(inner)))();
      expect(await response.text()).toBe('{"likes":10}');
    });

    test('hands a generic error to the error handlers', async () => {
      const response = await call([mapResponse(toBrokenPost), (_req, res) => res.json(row())]);
      expect(await answerOf(response)).toEqual([503, '"The response could not be mapped"']);
    });

    test('fails closed after the request has run through the app', async () => {
      const response = await call([
        mapResponse(toBrokenPost),
        (_req, res, next) => (res.json(row()), next()),
      ]);
      expect(response.status).toBeGreaterThanOrEqual(500);
      expect(await response.text()).not.toMatch(/hunter2|db down/);
    });

    test('refuses what is beside the mapped part in a sealed app', async () => {
      const response = await call([
        mappingDefaults({ sealed: true }),
        mapResponse(toPost, { at: 'item' }),
        (_req, res) => res.json({ item: row(), other: row() }),
      ]);
      expect(response.status).toBe(503);
    });

    test('hands on an error of the sending itself', async () => {
      const broken = (_req, res, next) => {
        const json = res.json.bind(res);
        res.json = (body) => (typeof body === 'string' ? json(body) : JSON.parse('{'));
        next();
      };
      const response = await call([broken, mapResponse(toPost), (_req, res) => res.json(row())]);
      expect(response.status).toBe(503);
    });

    test('a 204 does not fail', async () => {
      const send = (_req, res) => res.status(204).json(row());
      expect((await call([mapResponse(toBrokenPost), send])).status).toBe(204);
    });
  });

  describe('mapRequest with an async mapper', () => {
    const echo = (req, res) => res.json({ query: req.query, body: req.body });
    const post = (body) => ({
      method: 'POST',
      headers: { 'content-type': 'application/json' },
      body,
    });
    const query = mapper({ tag: string });

    test('replaces the parts', async () => {
      const response = await call(
        [mapRequest({ query: { id: each(load(countLikes)) } }), echo],
        '/?id=1',
      );
      expect(await response.json()).toMatchObject({ query: { id: [10] } });
    });

    test('answers 400 with the issues of all parts', async () => {
      const handlers = [express.json(), mapRequest({ query, body: toPost }), echo];
      const response = await call(handlers, '/', post('{"id":100}'));
      expect(await response.json()).toMatchObject({
        status: 400,
        errors: [{ in: 'query' }, { in: 'body', code: 'missing', path: ['id'] }],
      });
    });

    test("a failed fetch is the server's fault", async () => {
      const handlers = [express.json(), mapRequest({ query, body: toBrokenPost }), echo];
      const response = await call(handlers, '/', post('{"id":1}'));
      expect(await answerOf(response)).toEqual([503, '"The request could not be mapped"']);
    });
  });

  test.each([
    ['response', (step) => [mapResponse(step), (_req, res) => res.json(row())]],
    ['request', (step) => [mapRequest({ query: step })]],
  ])('aborts the loaders of a %s when the client leaves', async (_name, handlersOf) => {
    const signals = [];
    const never = postsFrom(
      (_ids, _context, { signal }) => new Promise(() => signals.push(signal)),
    );
    const reached = vi.fn();
    const after = [() => reached(), (error, _req, _res, next) => next(reached(error))];
    const client = new AbortController();
    const request = call([...handlersOf(never), ...after], '/?id=1', { signal: client.signal });
    await vi.waitUntil(() => signals.length, 5000);
    client.abort();
    await expect(request).rejects.toThrow();
    await vi.waitUntil(() => signals[0].aborted, 5000);
    expect(reached).not.toHaveBeenCalled();
  });
});
