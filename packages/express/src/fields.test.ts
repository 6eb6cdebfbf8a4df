import { integer, load, mapper, onRequest, string } from '@remold/core';
import {
  activeMapper,
  mappingDefaults,
  mappingErrorHandler,
  mapRequest,
  mapResponse,
  skipMapping,
} from '@remold/express';
import { describe, expect, test, vi } from 'vitest';
import { serve, versions } from './test/serve';

const row = { id: 1, title: 'Hi', author: { name: 'ada', age: 36 }, secret: 'hunter2' };
const USUAL = { id: 1, title: 'Hi', author: { name: 'ada', age: 36 } };

describe.each(versions)('fields: true on Express $version', ({ express }) => {
  const fetch = vi.fn(async (ids) => new Map(ids.map((id) => [id, 7])));
  const toPost = mapper({
    id: integer,
    title: string,
    author: ['author', { name: string, age: integer }],
    likes: onRequest(['id', load(fetch), integer]),
  });
  const selecting = mapResponse(toPost, { fields: true });
  const send = (_req, res) => res.json([row]);
  const get = async (path, ...handlers) => {
    const app = express()
      .get('/', ...handlers)
      .use(mappingErrorHandler());
    return (await (await serve(app))(path)).json();
  };

  test.each([
    ['/', USUAL, 0],
    ['/?fields=id,author.name', { id: 1, author: { name: 'ada' } }, 0],
    ['/?fields=id&fields=likes', { id: 1, likes: 7 }, 1],
    ['/?include=likes', { ...USUAL, likes: 7 }, 1],
  ])('answers %s, and loads only what it sends', async (path, post, loads) => {
    fetch.mockClear();
    expect(await get(path, selecting, send)).toEqual([post]);
    expect(fetch).toHaveBeenCalledTimes(loads);
  });

  test('narrows the part under at, also through many', async () => {
    const middleware = mapResponse(toPost.many, { at: 'items', fields: true });
    const page = await get('/?fields=id', middleware, (_req, res) =>
      res.json({ items: [row], total: 1 }),
    );
    expect(page).toEqual({ items: [{ id: 1 }], total: 1 });
  });

  test('reads nothing without the option', async () => {
    expect(await get('/?fields=nope', mapResponse(toPost), send)).toEqual([USUAL]);
  });

  test.each(['fields', 'include'])(
    "refuses a bad ?%s= with the app's message, before the handler",
    async (name) => {
      const handler = vi.fn(send);
      const defaults = mappingDefaults({
        sealed: true,
        message: (issue) => `bad ${issue.path[0]}`,
      });
      expect(await get(`/?${name}=secret`, defaults, selecting, handler)).toMatchObject({
        status: 400,
        errors: [{ in: 'query', path: [name], message: `bad ${name}` }],
      });
      expect(handler).not.toHaveBeenCalled();
    },
  );

  test('still maps if an error handler resumes the route', async () => {
    const resume = (_error, _req, _res, next) => next();
    expect(await get('/?fields=secret', selecting, resume, send)).toEqual([USUAL]);
  });

  test('works on either side of a mapper for the query', async () => {
    const path = '/?page=2&fields=id';
    const strict = mapRequest({ query: mapper({ page: integer }, { unknownKeys: 'error' }) });
    expect(await get(path, selecting, strict, send)).toEqual([{ id: 1 }]);
    const lenient = mapRequest({ query: { page: integer } });
    expect(await get(path, lenient, selecting, send)).toEqual([{ id: 1 }]);
  });

  test('activeMapper returns the mapper that will be used', async () => {
    const seen = [];
    const look = (_req, res, next) => (seen.push(activeMapper(res)), next());
    await get(
      '/?fields=title',
      selecting,
      look,
      mapResponse(toPost),
      look,
      mapResponse({ id: string }),
      look,
      send,
    );
    expect(seen[0](row)).toEqual({ title: 'Hi' });
    expect(seen[1]).toBe(toPost);
    expect(seen[2](row)).toEqual({ id: '1' });
  });

  test('activeMapper throws where no mapper holds', async () => {
    const answer = await get('/', selecting, skipMapping(), (_req, res) => {
      expect(() => activeMapper(res)).toThrow('needs a mapResponse');
      res.json('checked');
    });
    expect(answer).toBe('checked');
  });
});
