import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { get as httpGet } from 'node:http';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { Readable } from 'node:stream';
import { integer, mapper, string } from '@remold/core';
import { mappingDefaults, mapResponse, skipMapping } from '@remold/express';
import compression from 'compression';
import type { RequestHandler } from 'express';
import { afterAll, beforeEach, describe, expect, test, vi } from 'vitest';
import { serve, versions } from './test/serve';

const toUser = mapper({ id: integer, name: string });
const user = { id: 1, name: 'ada' };
const row = { ...user, password: 'hunter2' };
const text = JSON.stringify(row);
const JSON_TYPE = { 'Content-Type': 'application/json' };

const folder = mkdtempSync(join(tmpdir(), 'remold-'));
writeFileSync(join(folder, 'file.json'), text);
afterAll(() => rmSync(folder, { recursive: true }));

let warnings: string[];
beforeEach(() => {
  warnings = [];
  const spy = vi.spyOn(process, 'emitWarning');
  spy.mockImplementation((message) => void warnings.push(String(message)));
  return () => spy.mockRestore();
});

const sealed = mappingDefaults({ sealed: true });
const gzip = compression({ threshold: 0 });
const bindEarly: RequestHandler = (_, res, next) => {
  res.locals = { json: res.json.bind(res), jsonp: res.jsonp.bind(res), end: res.end.bind(res) };
  next();
};

const bypasses: [string, RequestHandler][] = [
  ['text through send', (_, res) => res.type('json').send(text)],
  ['untyped text through send', (_, res) => res.send(text)],
  ['plain text through send', (_, res) => res.type('text').send(`[${text}]`)],
  ['a Buffer through send', (_, res) => res.send(Buffer.from(text))],
  ['a +json type', (_, res) => res.type('application/hal+json').send(text)],
  ['end', (_, res) => res.type('json').end(text)],
  ['writeHead', (_, res) => res.writeHead(200, JSON_TYPE).end(text)],
  [
    'writeHead with a list',
    (_, res) => res.writeHead(201, Object.entries(JSON_TYPE).flat()).end(text),
  ],
  ['flushed headers', (_, res) => (res.type('json').flushHeaders(), res.end(text))],
  ['write', (_, res) => (res.type('json').write('['), res.write(text, () => res.end(']')))],
  [
    'a stream of lines',
    (_, res) => Readable.from([text, '\n']).pipe(res.type('application/x-ndjson')),
  ],
  ['an earlier-bound json', (_, res) => res.locals.json(row)],
  ['an earlier-bound jsonp', (_, res) => res.locals.jsonp(row)],
  ['an earlier-bound end', (_, res) => res.type('json').locals.end(text)],
  [
    'a replaced json',
    (_, res) => {
      res.json = (body) => res.send(JSON.stringify(body));
      res.json(row);
    },
  ],
];

describe.each(versions)('Express $version', ({ express }) => {
  const start = (...handlers: RequestHandler[]) =>
    serve(express().set('env', 'test').use(bindEarly).use(handlers));
  const answer = async (...handlers: RequestHandler[]) => {
    const response = await (await start(...handlers))('/?callback=take');
    return [response.status, await response.text()];
  };
  const refused = [500, expect.not.stringMatching(/hunter2|ada\b/)];

  describe.each([
    ['alone', [sealed]],
    ['with a mapper', [sealed, mapResponse(toUser)]],
    ['after compression', [gzip, sealed]],
    ['before compression', [sealed, gzip]],
  ])('sealed, %s', (_, setUp) => {
    test.each(bypasses)('refuses %s', async (_, handler) => {
      expect(await answer(...setUp, handler)).toEqual(refused);
    });

    test.each<[string, RequestHandler[], number, string]>([
      [
        'a mapped body',
        [mapResponse(toUser), (_, res) => res.json(row)],
        200,
        JSON.stringify(user),
      ],
      ['a skipped route', [skipMapping(), (_, res) => res.json(row)], 200, text],
      ['skipped text', [skipMapping(), (_, res) => res.type('json').end(text)], 200, text],
      ['an error', [(_, res) => res.status(404).json(row)], 404, text],
      ['an error by writeHead', [(_, res) => res.writeHead(404, JSON_TYPE).end(text)], 404, text],
      ['a 204', [(_, res) => res.status(204).json({})], 204, ''],
      ['a page', [(_, res) => res.send('<p>hello</p>')], 200, '<p>hello</p>'],
      ['a log line', [(_, res) => res.send('[2020-01-01] up')], 200, '[2020-01-01] up'],
      ['sendFile', [(_, res) => res.sendFile(join(folder, 'file.json'))], 200, text],
      ['download', [(_, res) => res.download(join(folder, 'file.json'))], 200, text],
    ])('sends %s', async (_, handlers, status, body) => {
      expect(await answer(...setUp, ...handlers)).toEqual([status, body]);
      expect(warnings).toEqual([]);
    });

    test('serves static files, with HEAD and ranges', async () => {
      const request = await start(...setUp, express.static(folder));
      expect(await (await request('/file.json')).json()).toEqual(row);
      expect((await request('/file.json', { method: 'HEAD' })).status).toBe(200);
      const part = await request('/file.json', { headers: { range: 'bytes=0-4' } });
      expect([part.status, await part.text()]).toEqual([206, '{"id"']);
    });
  });

  test.each<[string, RequestHandler]>([
    ['json', (_, res) => res.json(row)],
    ['jsonp', (_, res) => res.jsonp(row)],
    ['send', (_, res) => res.send(row)],
    ['json under another type', (_, res) => res.type('csv').json(row)],
    ['jsonp under another type', (_, res) => res.type('csv').jsonp(row)],
    ['json from a timer', (_, res) => setTimeout(() => res.json(row))],
  ])(
    'passes to the error handlers %s without a mapper, and names the route',
    async (_, handler) => {
      const app = express().use(sealed).get('/users/:id', handler);
      app.use((error, _req, res, next) =>
        res.headersSent ? next(error) : res.status(503).json({ log: error.cause.message }),
      );
      const response = await (await serve(app))('/users/1');
      expect([response.status, await response.json()]).toEqual([
        503,
        { log: expect.stringContaining('GET /users/:id') },
      ]);
    },
  );

  test('refuses untyped text through end, and warns of it', async () => {
    expect(await answer(sealed, (_, res) => res.end(text))).toEqual(refused);
    expect(warnings).toEqual([expect.stringContaining('GET / tried to send JSON')]);
  });

  test.each<[string, RequestHandler]>([
    ['a write of its own', (_, res) => (res.write(' '), res.end(text))],
    ['the same write', (_, res) => res.end(' '.repeat(1000) + text)],
    ['the same bytes', (_, res) => res.end(Buffer.from(' '.repeat(1000) + text))],
    ['two writes', (_, res) => (res.write(' [1'), res.end(`,${text}]`))],
    ['encoded text', (_, res) => res.end(Buffer.from(` ${text}`).toString('hex'), 'hex')],
  ])('refuses JSON after white space in %s', async (_, handler) => {
    expect(await answer(sealed, handler).catch(() => refused)).toEqual(refused);
    expect(warnings).toEqual([expect.stringContaining('tried to send JSON')]);
  });

  test('refuses text that follows a mapped body whose sending threw', async () => {
    const broken: RequestHandler = (_, res, next) => {
      res.json = () => {
        throw new Error('down');
      };
      next();
    };
    const retry: RequestHandler = (_, res) => {
      expect(() => res.json(row)).toThrow('down');
      res.status(201).send(text);
    };
    const app = express().use(sealed, broken, mapResponse(toUser), retry);
    app.use((error, _req, res, next) => (error ? res.send(error.cause.message) : next()));
    const response = await (await serve(app))();
    expect([response.status, await response.text()]).toEqual([
      500,
      expect.stringContaining('no mapper wrote'),
    ]);
  });

  test('refuses text that follows a refusal', async () => {
    const twice: RequestHandler = (_, res) => (res.json(row), res.send(text));
    const app = express().set('env', 'test').use(sealed).get('/', twice);
    app.use((_error, _req, _res, next) => setTimeout(next));
    const response = await (await serve(app))();
    expect([response.status, await response.text()]).toEqual(refused);
  });

  test('breaks the connection if the status is out before the body shows itself', async () => {
    await expect(answer(sealed, (_, res) => res.writeHead(200).end(text))).rejects.toThrow();
  });

  test('puts nothing on the wire after its own answer', async () => {
    const request = await start(sealed, (_, res) => res.type('json').locals.end(text));
    const { url } = await request();
    const wire = await new Promise((resolve) => {
      let received = '';
      httpGet(url, (response) => response.resume()).on('socket', (socket) => {
        socket.on('data', (data) => (received += data)).on('close', () => resolve(received));
      });
    });
    expect(wire).toMatch(/^HTTP\/1.1 500 [^]*\r\n\r\nInternal Server Error$/);
  });

  test('sends an empty body of a JSON type', async () => {
    expect(await answer(sealed, (_, res) => res.type('json').end())).toEqual([200, '']);
  });

  test.each([
    ['before the seal replays what was mapped', true, 200],
    ['behind the seal is refused', false, 500],
  ])('a cache of text %s', async (_, isFirst, status) => {
    let stored;
    const cache: RequestHandler = (_, res, next) => {
      if (stored) return res.type('json').send(stored);
      const { send } = res;
      res.send = (body) => send.call(res, (stored ??= body));
      next();
    };
    const order = isFirst ? [cache, sealed] : [sealed, cache];
    const request = await start(...order, mapResponse(toUser), (_, res) => res.json(row));
    expect(await (await request()).json()).toEqual(user);
    expect([(await request()).status, stored]).toEqual([status, JSON.stringify(user)]);
  });

  test('a wrapper between the seal and the mapper gets the mapped body, and may send it later', async () => {
    const envelope: RequestHandler = (_, res, next) => {
      const { json } = res;
      res.json = (data) => (setTimeout(() => json.call(res, { data })), res);
      next();
    };
    expect(await answer(sealed, envelope, mapResponse(toUser), (_, res) => res.json(row))).toEqual([
      200,
      JSON.stringify({ data: user }),
    ]);
  });

  test('lets only scalars and kept keys pass beside at', async () => {
    const send: RequestHandler = (_, res) => res.json({ items: [row], total: 1, meta: { a: 1 } });
    const page = [200, JSON.stringify({ items: [user], total: 1, meta: { a: 1 } })];
    const strict = mapResponse(toUser, { at: 'items' });
    expect(await answer(sealed, strict, send)).toEqual(refused);
    expect(await answer(strict, send)).toEqual(page);
    expect(
      await answer(sealed, mapResponse(toUser, { at: 'items', keep: ['meta'] }), send),
    ).toEqual(page);
  });

  test.each(bypasses)('unsealed, %s goes out with one warning', async (_, handler) => {
    const app = express().use(bindEarly).get('/users/:id', mapResponse(toUser), handler);
    const request = await serve(app);
    for (const id of [1, 2]) {
      expect(await (await request(`/users/${id}?callback=take`)).text()).toContain('hunter2');
    }
    expect(warnings).toEqual([expect.stringContaining('GET /users/:id has a mapper')]);
  });

  test('unsealed, a route without a mapper causes no warning', async () => {
    expect(await answer(mappingDefaults({}), (_, res) => res.json(row))).toEqual([200, text]);
    expect(warnings).toEqual([]);
  });
});

test('a misspelt setting is refused', () => {
  expect(() => mappingDefaults({ seald: true })).toThrow('not "seald"');
  expect(() => mappingDefaults({ jsonWriter: true })).toThrow('"template" or "framework"');
  expect(() => mappingDefaults({ vary: 'Cookie' })).toThrow('a list of header names');
  expect(() => mapResponse(toUser, { fields: { maxRecord: 1 } })).toThrow('not "maxRecord"');
  expect(() => mapResponse(toUser, { fields: { maxRecords: -1 } })).toThrow('maxRecords');
});
