import { Readable } from 'node:stream';
import { each, integer, mapper, MappingError, string, visibleIf } from '@remold/core';
import { mapResponse } from '@remold/express';
import type { ErrorRequestHandler, RequestHandler } from 'express';
import { describe, expect, test } from 'vitest';
import { serve, versions } from './test/serve';

const toUser = mapper({ id: string, name: 'user_name' });
const row = { id: 1, user_name: 'ada', password: 'hunter2' };
const user = { id: '1', name: 'ada' };
const badRow = { id: { password: 'hunter2' }, user_name: 'ada' };

describe.each(versions)('Express $version', ({ version, express }) => {
  const get = async (...handlers: RequestHandler[]) =>
    (await serve(express().get('/', ...handlers)))();
  const bodyOf = async (...handlers: RequestHandler[]) => (await get(...handlers)).json();

  test.each(['json', 'jsonp', 'send'] as const)('maps what res.%s sends, once', async (method) => {
    expect(await bodyOf(mapResponse(toUser), (_, res) => res[method](row))).toEqual(user);
  });

  test('maps inside a JSONP callback', async () => {
    const request = await serve(
      express().get('/', mapResponse(toUser), (_, res) => res.jsonp(row)),
    );
    expect(await (await request('/?callback=take')).text()).toContain(
      'take({"id":"1","name":"ada"})',
    );
  });

  test('maps lists, envelopes and whole arrays', async () => {
    const page = { data: { items: [row] }, total: 1 };
    expect(await bodyOf(mapResponse(toUser), (_, res) => res.json([row, row]))).toEqual([
      user,
      user,
    ]);
    expect(await bodyOf(mapResponse(each(toUser)), (_, res) => res.json([row]))).toEqual([user]);
    expect(
      await bodyOf(mapResponse(toUser, { at: 'data.items' }), (_, res) => res.json(page)),
    ).toEqual({ data: { items: [user] }, total: 1 });
    expect(
      await bodyOf(mapResponse(mapper({ first: '[0].id' }), { many: false }), (_, res) =>
        res.json([row]),
      ),
    ).toEqual({ first: 1 });
  });

  test('maps any 2xx, and leaves other statuses alone', async () => {
    const answer = (status: number) =>
      bodyOf(mapResponse(toUser), (_, res) => res.status(status).json(row));
    expect(await answer(201)).toEqual(user);
    expect(await answer(404)).toEqual(row);
  });

  test.each<[string, RequestHandler, string]>([
    ['text', (_, res) => res.send('plain'), 'plain'],
    ['a Buffer', (_, res) => res.send(Buffer.from('bytes')), 'bytes'],
    ['a stream', (_, res) => Readable.from(['a', 'b']).pipe(res), 'ab'],
    ['null', (_, res) => res.json(null), 'null'],
    ['no body', (_, res) => res.send(), ''],
    ['a bare status', (_, res) => res.sendStatus(202), 'Accepted'],
  ])('passes %s through', async (_, handler, text) => {
    const response = await get(mapResponse(toUser), handler);
    expect([response.ok, await response.text()]).toEqual([true, text]);
  });

  test('lets the later of two win', async () => {
    const toId = mapper({ id: integer });
    expect(await bodyOf(mapResponse(toUser), mapResponse(toId), (_, res) => res.send(row))).toEqual(
      { id: 1 },
    );
  });

  test('makes the context when the body is sent', async () => {
    const toAccount = mapper({ password: visibleIf((_, role) => role === 'admin', string) });
    const answer = (role: string) =>
      bodyOf(mapResponse(toAccount, { context: (_, res) => res.locals.role }), (_, res) => {
        res.locals.role = role;
        res.json(row);
      });
    expect(await answer('admin')).toEqual({ password: 'hunter2' });
    expect(await answer('guest')).toEqual({});
  });

  test('shows earlier middleware only the mapped body', async () => {
    const seen: unknown[] = [];
    const cache: RequestHandler = (_, res, next) => {
      const { send } = res;
      res.send = (body) => (seen.push(body), send.call(res, body));
      next();
    };
    await get(cache, mapResponse(toUser), (_, res) => res.send(row));
    expect(seen).toEqual([JSON.stringify(user)]);
  });

  test('maps once when earlier middleware calls another method', async () => {
    const wrap: RequestHandler = (_, res, next) => {
      res.json = (data) => res.jsonp({ data });
      next();
    };
    expect(await bodyOf(wrap, mapResponse(toUser), (_, res) => res.json(row))).toEqual({
      data: user,
    });
  });

  test('reads a second argument as this version of Express does', async () => {
    const response = await get(mapResponse(toUser), (_, res) =>
      Reflect.apply(res.json, res, [row, 404]),
    );
    expect([response.status, await response.json()]).toEqual(
      version === 4 ? [404, row] : [200, user],
    );
  });

  test('maps in a sub-app, through its own res.json', async () => {
    const inner = express().get('/', (_, res) => res.json(row));
    inner.response.json = function (data) {
      return this.type('json').send(JSON.stringify({ data }));
    };
    const request = await serve(express().use(mapResponse(toUser), inner));
    expect(await (await request()).json()).toEqual({ data: user });
  });

  describe('when the request leaves a route that overrode the mapper', () => {
    const toAccount = mapper({ password: string });
    const skip: RequestHandler = (_req, _res, next) => next('route');
    const answer = async (first: RequestHandler[], second: RequestHandler[] = []) => {
      const app = express().set('env', 'test').use(mapResponse(toUser));
      app.all('/', ...first).get('/', ...second, (_, res) => res.json(row));
      return (await serve(app))();
    };

    test('the next route does not send through that mapper', async () => {
      const response = await answer([mapResponse(toAccount), skip]);
      expect(response.status).toBe(500);
      expect(await response.text()).not.toContain('hunter2');
    });

    test('the next route may bring its own', async () => {
      const response = await answer([mapResponse(toAccount), skip], [mapResponse(toUser)]);
      expect(await response.json()).toEqual(user);
    });

    test('a mapper that is last on its route holds for the next', async () => {
      expect(await (await answer([mapResponse(toAccount)])).json()).toEqual({
        password: 'hunter2',
      });
    });
  });

  describe('when mapping fails', () => {
    const handlers: [string, RequestHandler][] = [
      ['at once', (_, res) => res.json(badRow)],
      ['in a list', (_, res) => res.send([row, badRow])],
      ['from a timer', (_, res) => setTimeout(() => res.jsonp(badRow))],
    ];

    test.each(handlers)('%s, the default handler shows no value or field', async (_, handler) => {
      const request = await serve(
        express().set('env', 'test').get('/', mapResponse(toUser), handler),
      );
      const response = await request();
      expect(response.status).toBe(500);
      expect(await response.text()).not.toMatch(/hunter2|ada\b|user_name|Mapping error/);
    });

    test.each(['json', 'send'] as const)('a second res.%s sends no data', async (method) => {
      const app = express().set('env', 'test');
      app.get('/', mapResponse(toUser), async (_, res) => {
        res.json(badRow);
        await Promise.resolve();
        res[method](row);
      });
      const response = await (await serve(app))();
      expect([response.status, await response.text()]).toEqual([500, 'Internal Server Error']);
    });

    test.each(handlers)('%s, the error handler gets the cause', async (_, handler) => {
      const errors: Error[] = [];
      // eslint-disable-next-line @typescript-eslint/no-unused-vars -- Express counts the parameters
      const onError: ErrorRequestHandler = (error, _req, res, _next) => {
        errors.push(error);
        res.status(500).json({ failed: true });
      };
      const apps = [
        express().get('/', mapResponse(toUser), handler, onError),
        express().use(mapResponse(toUser), express.Router().get('/', handler).use(onError)),
      ];
      for (const app of apps) {
        const response = await (await serve(app))();
        expect([response.status, await response.json()]).toEqual([500, { failed: true }]);
      }
      expect(errors.map((error) => error.cause instanceof MappingError)).toEqual([true, true]);
    });
  });
});
