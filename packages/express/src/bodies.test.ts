import { bigint, each, integer, mapper, string } from '@remold/core';
import { mapRequest, mapResponse } from '@remold/express';
import type { RequestHandler } from 'express';
import multer from 'multer';
import { describe, expect, onTestFinished, test } from 'vitest';
import { serve, versions } from './test/serve';

describe.each(versions)('Express $version', ({ express }) => {
  const textOf = async (app, init?: RequestInit) => (await (await serve(app))('/', init)).text();
  const toId = mapResponse(mapper({ id: integer }));

  test.each([204, 205])('a %i needs no body that fits', async (status) => {
    const app = express().get('/', toId, (_, res) => res.status(status).json({}));
    const response = await (await serve(app))();
    expect([response.status, await response.text()]).toEqual([status, '']);
  });

  test.each(['readableObjectMode', 'pipe', 'byteLength', 'toJSON', 'type', 'constructor'])(
    'a key named %s does not turn mapping off',
    async (key) => {
      const app = express().get('/', toId, (_, res) => res.send({ id: 1, pin: 7, [key]: false }));
      expect(await textOf(app)).toBe('{"id":1}');
    },
  );

  describe('a bigint', () => {
    const route: RequestHandler[] = [
      mapResponse(mapper({ id: bigint, name: string })),
      (_, res) => res.json([{ id: '9007199254740993', name: 'ada' }]),
    ];
    const asText = '[{"id":"9007199254740993","name":"ada"}]';
    const marked = '[{"id":"bigint","name":"ada"}]';

    test.each([
      ['no replacer', undefined, asText],
      [
        'a replacer for other values',
        (_, value) => (value === 'ada' ? 'eve' : value),
        asText.replace('ada', 'eve'),
      ],
      [
        'a replacer for bigints',
        (_, value) => (typeof value === 'bigint' ? 'bigint' : value),
        marked,
      ],
      ['a list of keys', ['id'], '[{"id":"9007199254740993"}]'],
    ])('goes out with %s', async (_, replacer, text) => {
      expect(await textOf(express().set('json replacer', replacer).get('/', route))).toBe(text);
    });

    test('is left to BigInt.prototype.toJSON', async () => {
      BigInt.prototype.toJSON = () => 'bigint';
      onTestFinished(() => void delete BigInt.prototype.toJSON);
      expect(await textOf(express().get('/', route))).toBe(marked);
    });

    test('reaches an earlier wrapper as it is', async () => {
      let seen;
      const wrapper: RequestHandler = (_, res, next) => {
        const { json } = res;
        res.json = (body) => ((seen = body[0].id), setTimeout(() => json.call(res, body)), res);
        next();
      };
      expect(await textOf(express().get('/', wrapper, route))).toBe(asText);
      expect(seen).toBe(9007199254740993n);
    });
  });

  describe('a request', () => {
    const createApp = () =>
      express()
        .use(express.json(), express.urlencoded({ extended: false }), multer().none())
        .post('/', mapRequest({ body: mapper({ ownName: ['tag', each(string)] }) }), (req, res) =>
          res.json(req.body.ownName),
        )
        .use((error, _req, res, next) =>
          res.headersSent ? next(error) : res.status(400).json([error, { ...error }]),
        );

    test.each([URLSearchParams, FormData])('as %o reads a lone value as a list', async (Form) => {
      const body = new Form();
      body.append('tag', 'a');
      expect(await textOf(createApp(), { method: 'POST', body })).toBe('["a"]');
      body.append('tag', 'b');
      expect(await textOf(createApp(), { method: 'POST', body })).toBe('["a","b"]');
    });

    test("as JSON does not, and its error names only the client's keys", async () => {
      const headers = { 'content-type': 'application/json' };
      const text = await textOf(createApp(), { method: 'POST', headers, body: '{"tag":"a"}' });
      expect(JSON.parse(text)[0]).toMatchObject({ status: 400, errors: [{ path: ['tag'] }] });
      expect(text).not.toContain('ownName');
    });
  });
});
