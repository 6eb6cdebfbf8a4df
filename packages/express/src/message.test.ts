import { fromContext, integer, mapper, MappingError, string } from '@remold/core';
import { mappingDefaults, mappingErrorHandler, mapRequest } from '@remold/express';
import type { ErrorRequestHandler } from 'express';
import { describe, expect, test } from 'vitest';
import { serve, versions } from './test/serve';

const query = mapper({ serverName: ['page', integer.with({ min: 1 })] });
const tooSmall = {
  in: 'query',
  code: 'invalid_value',
  reason: 'too_small',
  params: { min: 1 },
  path: ['page'],
};

describe.each(versions)('Express $version', ({ express }) => {
  const start = (message?) =>
    serve(
      express()
        .use(mappingDefaults({ message }))
        .use(mappingDefaults({ sealed: true }))
        .get('/', mapRequest({ query }), (_, res) => res.end())
        .use(mappingErrorHandler()),
    );

  test('sets the message of each issue for its request, and sees what the client would', async () => {
    const seen = [];
    const request = await start((issue, req) => {
      seen.push(issue);
      return req.acceptsLanguages('en', 'de') === 'de' ? `ab ${issue.params.min}` : issue.message;
    });
    const errorsIn = async (language) =>
      (await (await request('/?page=0', { headers: { 'accept-language': language } })).json())
        .errors;

    expect(await errorsIn('de')).toEqual([{ ...tooSmall, message: 'ab 1' }]);
    expect(await errorsIn('en')).toEqual([seen[0]]);
    expect(seen[0]).toStrictEqual({ ...tooSmall, message: expect.stringContaining('1') });
  });

  test.each([
    ['throws', () => JSON.parse('hunter2')],
    ['rejects', () => Promise.reject(new Error('hunter2'))],
    ['returns nothing', () => undefined],
    ['returns blank text', () => ' '],
    ['returns an object', () => ({ secret: 'hunter2' })],
    ['changes the issue', (issue) => void (issue.params.min = issue.path[0] = 'hunter2')],
  ])('sends the built-in message if it %s', async (_case, message) => {
    const builtIn = await (await (await start())('/?page=0')).json();
    const response = await (await start(message))('/?page=0');
    expect([response.status, await response.json()]).toEqual([400, builtIn]);
  });

  test.each([
    ['throws', (viewer) => viewer.hunter2.id],
    ['returns a bad value', () => 'hunter2'],
    ['returns nothing', () => undefined],
  ])('a fromContext that %s is a plain 500, beside a bad value too', async (_case, read) => {
    const logged = [];
    const log: ErrorRequestHandler = (error, _req, _res, next) => (logged.push(error), next(error));
    const signed = mapper({ text: string, authorId: fromContext(read, integer) });
    const request = await serve(
      express()
        .set('env', 'test')
        .use(mappingDefaults({ context: () => ({}) }))
        .get('/', mapRequest({ query: signed }), (_, res) => res.end())
        .use(mappingErrorHandler(), log),
    );
    for (const path of ['/?text=a', '/']) {
      const response = await request(path);
      expect(response.status).toBe(500);
      expect(await response.text()).not.toMatch(/hunter2|authorId/);
    }
    expect(logged[0].cause).toBeInstanceOf(MappingError);
    expect(logged[0].cause.message).toContain('authorId');
  });
});
