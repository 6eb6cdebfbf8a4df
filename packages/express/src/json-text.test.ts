import { createRequire } from 'node:module';
import { awaited, bigint, date, each, integer, mapper, nullable, string } from '@remold/core';
import { mappingDefaults, mapResponse, mapRoute } from '@remold/express';
import type { Express, RequestHandler } from 'express';
import { buildSync } from 'esbuild';
import { describe, expect, onTestFinished, test } from 'vitest';
import { serve, versions } from './test/serve';

const template = {
  id: integer,
  title: string,
  note: nullable(string),
  at: ['created_at', date],
  tags: each({ name: string }),
} as const;
const toPost = mapper(template);

// One response is long enough to make the writer generate code for the next.
const rows = Array.from({ length: 500 }, (_, id) => ({
  id,
  title: `<b>"é" & \ud800 😀</b>\n${id}`,
  note: id % 3 ? null : 'plain',
  created_at: new Date(id * 1e10),
  tags: [{ name: 'a' }],
  password: 'hunter2',
}));
const posts = toPost.many(rows);

function replace(owner, key, around) {
  const original = owner[key];
  owner[key] = around(original);
  onTestFinished(() => void (owner[key] = original));
}

/** The lists of posts that `JSON.stringify` gets. A proxy of it still counts as the built-in one. */
function watchStringify() {
  const lists: unknown[] = [];
  const apply = (stringify, self, args) => {
    // From Node 25, the quick writer calls it too.
    const isOwnCall = new Error().stack!.includes('writeNatively');
    if (args[0]?.length === rows.length && !isOwnCall) lists.push(args[0]);
    return Reflect.apply(stringify, self, args);
  };
  replace(JSON, 'stringify', (stringify) => new Proxy(stringify, { apply }));
  return lists;
}

function minified(name: string, minify = true) {
  const require = createRequire(import.meta.url);
  const entryPoints = [require.resolve(name)];
  const options = { entryPoints, bundle: true, minify, write: false };
  const [{ text }] = buildSync({ ...options, platform: 'node' }).outputFiles;
  const module = { exports: undefined };
  new Function('module', 'require', text)(module, require);
  return module.exports;
}

async function summaryOf(response: Response) {
  const headers = Object.fromEntries([...response.headers].filter(([name]) => name !== 'date'));
  return { status: response.status, headers, text: await response.text() };
}

async function exchanges(app: Express) {
  const request = await serve(app);
  const first = await summaryOf(await request());
  const headers = { 'if-none-match': first.headers.etag ?? '', 'cache-control': 'max-age=0' };
  const later = [];
  for (const init of [{}, { method: 'HEAD' }, { headers }])
    later.push(await summaryOf(await request('/', init)));
  return [first, ...later];
}

describe.each(versions)('Express $version', ({ express, version }) => {
  type Build = (map: RequestHandler, answer: RequestHandler, seen: unknown[]) => Express;

  const noting =
    (seen: unknown[], change = (body) => body) =>
    (method) =>
      function (this: unknown, body) {
        seen.push(body);
        return method.call(this, change(body));
      };
  const enclose = (data) => ({ data, page: 1 });
  const wrapping =
    (name, around): RequestHandler =>
    (_, res, next) => {
      res[name] = around(res[name]);
      next();
    };
  const withSetting =
    (name, value): Build =>
    (map, answer) =>
      express().set(name, value).get('/', map, answer);
  const inherited =
    (name, value): Build =>
    (map, answer) =>
      express()
        .set(name, value)
        .use(express().get('/', map, answer));
  const before =
    (prepare): Build =>
    (map, answer) =>
      express().get('/', (_, res, next) => (prepare(res), next()), map, answer);
  const hideTitle = (key, value) => (key === 'title' ? undefined : value);

  const setUps: Record<string, Build> = {
    'the defaults': (map, answer) => express().get('/', map, answer),
    'strong ETags': withSetting('etag', 'strong'),
    'no ETags': withSetting('etag', false),
    'json replacer': withSetting('json replacer', hideTitle),
    'a list as json replacer': withSetting('json replacer', ['id']),
    'json spaces': withSetting('json spaces', 2),
    'json escape': withSetting('json escape', true),
    'an inherited json replacer': inherited('json replacer', hideTitle),
    'inherited json spaces': inherited('json spaces', '\t'),
    'an inherited json escape': inherited('json escape', true),
    'its own type': before((res) => res.type('application/vnd.api+json')),
    'a 201': before((res) => res.status(201)),
    'a 204': before((res) => res.status(204)),
    'an earlier wrapper of json': (map, answer, seen) =>
      express().get('/', wrapping('json', noting(seen, enclose)), map, answer),
    'a wrapper of json after mappingDefaults': (map, answer, seen) =>
      express()
        .use(map.name === 'middleware' ? mappingDefaults({ sealed: true }) : map)
        .get('/', wrapping('json', noting(seen, enclose)), map, answer),
    'an earlier wrapper of send': (map, answer, seen) =>
      express().get('/', wrapping('send', noting(seen)), map, answer),
    'a later wrapper of send': (map, answer, seen) =>
      express().get('/', map, wrapping('send', noting(seen)), answer),
    'a later wrapper of json': (map, answer) =>
      express().get(
        '/',
        map,
        wrapping(
          'json',
          noting([], (list) => list.slice(1)),
        ),
        answer,
      ),
    'a wrapper on app.response': (map, answer, seen) => {
      const app = express().get('/', map, answer);
      app.response.json = noting(seen, enclose)(app.response.json);
      return app;
    },
  };

  async function expectSame(build: Build, step = toPost as never) {
    const [seen, expected] = [[], []];
    const byHand = build(
      (_, __, next) => next(),
      (_, res) => res.json(posts),
      expected,
    );
    const mapping = build(mapResponse(step), (_, res) => res.json(rows), seen);
    const answers = await exchanges(mapping);
    expect(answers[0].status).toBeLessThan(300);
    expect(answers).toEqual(await exchanges(byHand));
    expect(seen).toEqual(expected);
    return answers;
  }

  const toPostLater = mapper({ ...template, id: awaited(integer) });

  test.each(Object.entries(setUps))('answers as res.json does, with %s', async (_, build) => {
    await expectSame(build);
    await expectSame(build, toPostLater as never);
  });

  test.each(Object.entries(setUps).filter(([name]) => /json|response/.test(name)))(
    "so does jsonWriter: 'template', with %s",
    async (_, build) => {
      const defaults = mappingDefaults({ jsonWriter: 'template' });
      await expectSame((...given) => express().use(defaults, build(...given)));
    },
  );

  test.each([
    { build: 'minified', jsonWriter: undefined, count: 1 },
    { build: 'minified', jsonWriter: 'template', count: 0 },
    { build: 'plain', jsonWriter: 'framework', count: 1 },
  ])('$build, with jsonWriter $jsonWriter, res.json runs $count times', async (given) => {
    const { build, jsonWriter, count } = given;
    const create = build === 'plain' ? express : minified(version === 4 ? 'express4' : 'express');
    const app = create().use(mappingDefaults({ jsonWriter }), mapResponse(toPost));
    const hashed: unknown[] = [];
    replace(Function.prototype, 'toString', (toString) => {
      return function (this: unknown) {
        if (this === create.response.json) hashed.push(this);
        return toString.call(this);
      };
    });
    const request = await serve(app.get('/', (_, res) => res.json(rows)));
    const get = async () => (await request()).text();
    const expected = JSON.stringify(posts);
    await get();
    await get();
    const lists = watchStringify();
    expect(await get()).toBe(expected);
    expect(lists).toHaveLength(count);
    expect(hashed).toHaveLength(jsonWriter ? 0 : 1);
  });

  const bundled = minified(version === 4 ? 'express4' : 'express');
  const route = mapRoute({ response: toPost }, () => rows);

  test.each(Object.entries(setUps).filter(([name]) => !/later|20\d/.test(name)))(
    'mapRoute answers as res.json does, with %s',
    async (_, build) => {
      const pass: RequestHandler = (_, __, next) => next();
      const [seen, expected] = [[], []];
      const byHand = build(pass, (_, res) => res.json(posts), expected);
      expect(await exchanges(build(pass, route, seen))).toEqual(await exchanges(byHand));
      expect(seen).toEqual(expected);
    },
  );

  test.each([
    { build: 'plain', jsonWriter: undefined, count: 0 },
    { build: 'bundled', jsonWriter: undefined, count: 0 },
    { build: 'minified', jsonWriter: undefined, count: 0 },
    { build: 'minified', jsonWriter: 'framework', count: 1 },
  ])('mapRoute, $build, with jsonWriter $jsonWriter: res.json runs $count times', async (given) => {
    const create = {
      plain: () => express,
      bundled: () => minified(version === 4 ? 'express4' : 'express', false),
      minified: () => bundled,
    }[given.build]();
    const defaults = mappingDefaults({ jsonWriter: given.jsonWriter });
    const request = await serve(create().get('/', defaults, route));
    const get = async () => (await request()).text();
    const expected = JSON.stringify(posts);
    await get();
    await get();
    const lists = watchStringify();
    expect(await get()).toBe(expected);
    expect(lists).toHaveLength(given.count);
  });

  test.each([
    ['a wrapper', noting([], enclose)],
    [
      'an edited copy',
      (json) => {
        const source = String(json).replace(/stringify\((\w+)/, 'stringify({ data: $1 }');
        return new Function('stringify', `return ${source}`)((value) => JSON.stringify(value));
      },
    ],
  ])('mapRoute obeys %s on express.response', async (_, around) => {
    replace(express.response, 'json', around);
    const request = await serve(express().get('/', route));
    expect(await (await request()).text()).toMatch(/^\{"data"/);
  });

  test('a second request with the ETag gets a 304', async () => {
    const answers = await expectSame(setUps['the defaults']);
    expect(answers.map(({ status }) => status)).toEqual([200, 200, 200, 304]);
  });

  test('a wrapper on express.response is obeyed', async () => {
    replace(express.response, 'json', noting([], enclose));
    expect((await expectSame(setUps['the defaults']))[1].text).toMatch(/^\{"data"/);
  });

  test('a replaced JSON.stringify is obeyed', async () => {
    replace(JSON, 'stringify', (stringify) => (value) => stringify(value, null, 1));
    expect((await expectSame(setUps['the defaults']))[1].text).toMatch(/^\[\n/);
  });

  test.each([
    ['the defaults', 0, () => express().use(mapResponse(toPost))],
    ['an async mapper', 0, () => express().use(mapResponse(toPostLater))],
    ['fields', 0, () => express().use(mapResponse(toPost, { fields: true }))],
    ['the seal', 0, () => express().use(mappingDefaults({ sealed: true }), mapResponse(toPost))],
    ['json spaces', 1, () => express().set('json spaces', 1).use(mapResponse(toPost))],
  ])('with %s, JSON.stringify gets the body %i times', async (_, count, createApp) => {
    const request = await serve(createApp().get('/', (_, res) => res.send(rows)));
    const get = async () => (await request('/?fields=id,title,at,tags')).json();
    await get();
    await get();
    const lists = watchStringify();
    expect(await get()).toHaveLength(rows.length);
    expect(lists).toHaveLength(count);
  });

  test('a bigint is text before and after code is generated', async () => {
    const ids = Array.from({ length: 3000 }, () => ({ id: '9007199254740993' }));
    const app = express().get('/', mapResponse(mapper({ id: bigint })), (_, res) => res.json(ids));
    const [first, second] = await exchanges(app);
    expect([first.text, second.text]).toEqual([JSON.stringify(ids), JSON.stringify(ids)]);
  });

  test('a body that has no JSON fails closed, also from a timer', async () => {
    const circle: Record<string, unknown> = { password: 'hunter2' };
    circle.self = circle;
    const app = express()
      .get('/', mapResponse(mapper({ all: 'all' })), (_, res) => {
        setTimeout(() => res.json({ all: circle }));
      })
      .use((error, _, res, next) =>
        res.headersSent ? next(error) : res.status(500).send(error.message),
      );
    expect(await (await (await serve(app))()).text()).toBe('Cannot write circular data as JSON');
  });
});
