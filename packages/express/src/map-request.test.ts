import { each, email, integer, mapper, MappingError, string, withDefault } from '@remold/core';
import { ensureProperties } from '@remold/core/helpers';
import { mappingErrorHandler, mapRequest, RequestMappingError } from '@remold/express';
import type { ErrorRequestHandler } from 'express';
import { describe, expect, test } from 'vitest';
import { serve, versions } from './test/serve';

const parts = {
  params: mapper({ id: integer }),
  query: mapper({ tags: ['tag', each(string)], page: withDefault(integer, 1) }),
  body: mapper({ contact: ['email_address', email] }),
};

const post = (body?: unknown): RequestInit => ({
  method: 'POST',
  headers: body === undefined ? {} : { 'content-type': 'application/json' },
  body: JSON.stringify(body),
});

describe.each(versions)('Express $version', ({ express }) => {
  const createApp = () =>
    express()
      .set('env', 'test')
      .post('/:id', express.json(), mapRequest(parts), ({ params, query, body }, res) => {
        res.json({ params, query, body });
      });

  test('replaces each part, and reads a lone query value as a list', async () => {
    const request = await serve(createApp());
    const response = await request('/7?tag=a', post({ email_address: 'a@example.com', admin: 1 }));
    expect(await response.json()).toEqual({
      params: { id: 7 },
      query: { tags: ['a'], page: 1 },
      body: { contact: 'a@example.com' },
    });
  });

  test('answers with the issues of all parts, under the keys that were sent', async () => {
    const request = await serve(createApp().use(mappingErrorHandler()));
    const response = await request('/x?tag=a&tag=b&page=1.5', post({}));
    expect(response.status).toBe(400);
    expect(response.headers.get('content-type')).toMatch(/^application\/problem\+json/);
    expect(await response.json()).toEqual({
      type: 'about:blank',
      title: 'Bad Request',
      status: 400,
      detail: 'The request has 3 issues.',
      errors: [
        {
          in: 'params',
          code: 'invalid_value',
          reason: 'format',
          params: { expected: 'integer' },
          path: ['id'],
          message: 'must be an integer',
        },
        {
          in: 'query',
          code: 'invalid_value',
          reason: 'format',
          params: { expected: 'integer' },
          path: ['page'],
          message: 'must be an integer',
        },
        {
          in: 'body',
          code: 'missing',
          reason: 'missing',
          params: {},
          path: ['email_address'],
          message: 'is required',
        },
      ],
    });
  });

  test.each([[undefined], [[]], [[{ email_address: 'a@example.com' }]]])(
    'refuses the body %j, with no error handler too',
    async (body) => {
      const request = await serve(createApp());
      expect((await request('/7?tag=a', post(body))).status).toBe(400);
    },
  );

  test('does not read a lone value in a body as a list', async () => {
    const app = express().set('env', 'test');
    app.post('/', express.json(), mapRequest({ body: parts.query }), (_, res) => res.end());
    expect((await (await serve(app))('/', post({ tag: 'a' }))).status).toBe(400);
  });

  test('leaves a bad request as it came, for the error handler', async () => {
    const onError: ErrorRequestHandler = (error, req, res, next) =>
      error instanceof RequestMappingError && error instanceof MappingError
        ? res.json({ status: error.status, query: req.query })
        : next(error);
    const request = await serve(createApp().use(onError));
    expect(await (await request('/7?tag=a', post({}))).json()).toEqual({
      status: 400,
      query: { tag: 'a' },
    });
  });

  test('accepts a hand-written mapper, whose error keeps its field', async () => {
    const toTag = (raw: { label?: string }) => {
      ensureProperties(raw, ['label']);
      return { name: raw.label };
    };
    const app = express().post('/', express.json(), mapRequest({ body: toTag }), (req, res) =>
      res.json(req.body),
    );
    const request = await serve(app.use(mappingErrorHandler()));
    expect(await (await request('/', post({ label: 'a' }))).json()).toEqual({ name: 'a' });
    expect(await (await request('/', post({}))).json()).toMatchObject({
      errors: [{ code: 'missing', path: ['label'] }],
    });
  });

  test('hands the context to the mappers', async () => {
    const query = mapper({ by: ['.', (_: unknown, context: unknown) => context] });
    const app = express().get(
      '/',
      mapRequest({ query }, { context: (req) => req.get('x-user') }),
      (req, res) => {
        res.json(req.query);
      },
    );
    const response = await (await serve(app))('/', { headers: { 'x-user': 'ada' } });
    expect(await response.json()).toEqual({ by: 'ada' });
  });

  test("does not blame the client for the server's own MappingError", async () => {
    const app = express().set('env', 'test');
    app.get('/', (_, res) => res.json(parts.params({}))).use(mappingErrorHandler());
    expect((await (await serve(app))()).status).toBe(500);
  });
});

test.each([{}, { bdoy: parts.body }, { body: undefined }, parts.body])(
  'refuses a set-up that would check nothing (%#)',
  (mappers) => {
    expect(() => mapRequest(mappers as never)).toThrow(TypeError);
  },
);
