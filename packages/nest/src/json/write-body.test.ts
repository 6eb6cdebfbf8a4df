import { platforms, serve } from '../test/fixtures';
import { createRequire } from 'node:module';
import {
  ClassSerializerInterceptor,
  Controller,
  Get,
  Header,
  HttpCode,
  Res,
  UseInterceptors,
  type INestApplication,
  type NestInterceptor,
} from '@nestjs/common';
import { Reflector } from '@nestjs/core';
import { ExpressAdapter } from '@nestjs/platform-express';
import * as platformFastify from '@nestjs/platform-fastify';
import { awaited, bigint, date, each, integer, mapper, nullable, string } from '@remold/core';
import { MapResponse, RemoldModule } from '@remold/nest';
import { buildSync } from 'esbuild';
import type { Express, Response as ExpressResponse } from 'express';
import type { FastifyInstance, FastifyReply } from 'fastify';
import { map } from 'rxjs';
import { describe, expect, onTestFinished, test } from 'vitest';

const template = {
  id: integer,
  title: string,
  note: nullable(string),
  at: ['created_at', date],
  tags: each({ name: string }),
} as const;
const toPost = mapper(template);
const toPostLater = mapper({ ...template, id: awaited(integer) });

// One response is long enough to make the writer generate code for the next.
const rows = Array.from({ length: 500 }, (_, id) => ({
  id,
  title: `<b>"é" & \ud800 😀</b>\n${id}`,
  note: id % 3 ? null : 'plain',
  created_at: new Date(id * 1e10),
  tags: [{ name: 'a' }],
  password: 'hunter2',
}));

type SetUp = (app: INestApplication, seen: unknown[]) => unknown;
type Stringify = typeof JSON.stringify;

const changing = (change: (list: object[]) => unknown): NestInterceptor => ({
  intercept: (_, next) => next.handle().pipe(map(change)),
});
const enclose = (data: unknown) => ({ data, page: 1 });
const onlyIds = {
  type: 'array',
  items: { type: 'object', properties: { id: { type: 'string' } } },
};

// Nest 10 cannot give a route a Fastify schema.
const { RouteSchema = () => () => undefined } = platformFastify;

function controllerOf(Mapped: MethodDecorator, load: () => unknown) {
  @Controller()
  class Posts {
    @Get('plain') @Mapped plain() {
      return load();
    }
    @Get('accepted') @HttpCode(202) @Mapped accepted() {
      return load();
    }
    @Get('typed') @Header('content-type', 'application/vnd.api+json') @Mapped typed() {
      return load();
    }
    @Get('schema') @RouteSchema({ response: { 200: onlyIds } }) @Mapped schema() {
      return load();
    }
    @Get('own') @Mapped own(@Res({ passthrough: true }) reply: Partial<FastifyReply>) {
      reply.serializer?.((body) => `own ${JSON.stringify(body).length}`);
      return load();
    }
  }
  return Posts;
}

async function exchanges(request: (path: string, init?: RequestInit) => Promise<Response>) {
  const summaries: object[] = [];
  for (const path of ['/plain', '/accepted', '/typed', '/schema', '/own']) {
    const ask = async (init?: RequestInit) => {
      const response: Response = await request(path, init);
      const headers = Object.fromEntries([...response.headers].filter(([name]) => name !== 'date'));
      summaries.push({ path, status: response.status, headers, text: await response.text() });
      return headers.etag ?? '';
    };
    await ask({ headers: { 'if-none-match': await ask(), 'cache-control': 'max-age=0' } });
    await ask({ method: 'HEAD' });
  }
  return summaries;
}

function replaceStringify(around: (stringify: Stringify) => Stringify) {
  const { stringify } = JSON;
  JSON.stringify = around(stringify);
  onTestFinished(() => void (JSON.stringify = stringify));
}

/** The lists of posts that `JSON.stringify` gets. A proxy of it still counts as the built-in one. */
function watchStringify() {
  const lists: unknown[] = [];
  const apply = (stringify: Stringify, self: unknown, args: Parameters<Stringify>) => {
    // From Node 25, the quick writer calls it too.
    const isOwnCall = new Error().stack!.includes('writeNatively');
    if ((args[0]?.data ?? args[0])?.length === rows.length && !isOwnCall) lists.push(args[0]);
    return Reflect.apply(stringify, self, args);
  };
  replaceStringify((stringify) => new Proxy(stringify, { apply }));
  return lists;
}

function minifiedExpress(): Express {
  const require = createRequire(import.meta.url);
  const entryPoints = [require.resolve('express')];
  const options = { entryPoints, bundle: true, minify: true, platform: 'node' as const };
  const { text } = buildSync({ ...options, write: false }).outputFiles[0]!;
  const module = { exports: (): Express => undefined as never };
  new Function('module', 'require', text)(module, require);
  return module.exports();
}

const express = (app: INestApplication): Express => app.getHttpAdapter().getInstance();
const fastify = (app: INestApplication): FastifyInstance => app.getHttpAdapter().getInstance();
const hook =
  (
    name: 'preSerialization' | 'onSend',
    change: (body: unknown, reply: FastifyReply) => unknown,
  ): SetUp =>
  (app, seen) =>
    fastify(app).addHook(
      name as 'onSend',
      async (_, reply, body) => (seen.push(body), change(body, reply)),
    );
const noting = <Result>(
  seen: unknown[],
  method: (body: never) => Result,
  change = (body: unknown) => body,
) =>
  function (this: unknown, body?: unknown) {
    seen.push(body);
    return method.call(this, change(body) as never);
  };

const wrapping =
  (name: 'json' | 'send', change?: (body: unknown) => unknown): SetUp =>
  (app, seen) =>
    express(app).use((_, res: ExpressResponse, next) => {
      res[name] = noting(seen, res[name], change);
      next();
    });

const shared: Record<string, SetUp> = {
  'the defaults': () => undefined,
  'an envelope': (app) => app.useGlobalInterceptors(changing(enclose)),
  'changed records': (app) =>
    app.useGlobalInterceptors(changing((list) => list.map((post) => ({ a: 1, ...post, at: 2 })))),
  'text in place of the body': (app) => app.useGlobalInterceptors(changing(() => 'text')),
  ClassSerializerInterceptor: (app) =>
    app.useGlobalInterceptors(new ClassSerializerInterceptor(new Reflector())),
  'an error after mapping': (app) => app.useGlobalInterceptors(changing(() => JSON.parse('{'))),
  'a replaced JSON.stringify': () =>
    replaceStringify((stringify) => (value) => stringify(value, null, 1)),
};

const setUps: Record<string, Record<string, SetUp>> = {
  Express: {
    ...shared,
    'json replacer': (app) => express(app).set('json replacer', ['id']),
    'json spaces': (app) => express(app).set('json spaces', 2),
    'json escape': (app) => express(app).set('json escape', true),
    'a wrapper of json': wrapping('json', enclose),
    'a wrapper of send': wrapping('send'),
    'a wrapper on app.response': (app, seen) => {
      const { response } = express(app);
      response.json = noting(seen, response.json, enclose);
    },
  },
  Fastify: {
    ...shared,
    preSerialization: hook('preSerialization', enclose),
    'a hook that sets a serializer': hook('preSerialization', (body, reply) => {
      reply.serializer(() => 'late');
      return body;
    }),
    onSend: hook('onSend', (text) => text && `${text}\n`),
    setReplySerializer: (app) =>
      fastify(app).setReplySerializer((body) => `${Object(body).length}`),
    'a wrapper of send': (app, seen) =>
      fastify(app).addHook('onRequest', async (_, reply) => {
        reply.send = noting(seen, reply.send, enclose);
      }),
  },
};

describe.each(platforms)('on $platform', ({ platform, createAdapter }) => {
  async function run(Mapped: MethodDecorator, load: () => unknown, setUp: SetUp) {
    const seen: unknown[] = [];
    const controllers = [controllerOf(Mapped, load)];
    const { request } = await serve(
      { controllers },
      createAdapter(),
      (app) => void setUp(app, seen),
    );
    return { answers: await exchanges(request), seen };
  }

  test.each(Object.entries(setUps[platform]!))(
    'answers as Nest does, with %s',
    async (_, setUp) => {
      const expected = await run(UseInterceptors(), () => toPost.many(rows), setUp);
      expect(await run(MapResponse(toPost), () => rows, setUp)).toEqual(expected);
    },
  );

  const sealed = [RemoldModule.forRoot({ sealed: true })];

  test.each([
    { name: 'the defaults' },
    { name: 'an async mapper', Mapped: MapResponse(toPostLater) },
    { name: 'fields', Mapped: MapResponse(toPost, { fields: true }) },
    { name: 'the seal', imports: sealed },
    { name: 'an envelope', setUp: shared['an envelope'] },
  ])('with $name, JSON.stringify never gets the body', async (given) => {
    const { Mapped = MapResponse(toPost), imports = [], setUp } = given;
    const controllers = [controllerOf(Mapped, () => rows)];
    const { get } = await serve(
      { imports, controllers },
      createAdapter(),
      (app) => void setUp?.(app, []),
    );
    const path = '/plain?fields=id,title,at,tags';
    await get(path);
    await get(path);
    const lists = watchStringify();
    const body = Object(await get(path));
    expect(body.data ?? body).toHaveLength(rows.length);
    expect(lists).toEqual([]);
  });

  test("with jsonWriter: 'framework', it does, and a bigint is still text", async () => {
    const imports = [RemoldModule.forRoot({ jsonWriter: 'framework' })];
    const controllers = [controllerOf(MapResponse(mapper({ id: bigint })), () => rows)];
    const { get } = await serve({ imports, controllers }, createAdapter());
    await get('/plain');
    await get('/plain');
    const lists = watchStringify();
    expect(await get('/plain')).toEqual(rows.map(({ id }) => ({ id: String(id) })));
    expect(lists).not.toEqual([]);
  });

  test.runIf(platform === 'Express').each([
    { jsonWriter: undefined, count: 1 },
    { jsonWriter: 'template' as const, count: 0 },
  ])(
    'minified, with jsonWriter $jsonWriter, it does $count times',
    async ({ jsonWriter, count }) => {
      const imports = [RemoldModule.forRoot({ jsonWriter, sealed: true })];
      const controllers = [controllerOf(MapResponse(toPost), () => rows)];
      const { get } = await serve({ imports, controllers }, new ExpressAdapter(minifiedExpress()));
      await get('/plain');
      await get('/plain');
      const lists = watchStringify();
      expect(await get('/plain')).toHaveLength(rows.length);
      expect(lists).toHaveLength(count);
    },
  );

  test('without a mapper, it does', async () => {
    const controllers = [controllerOf(UseInterceptors(), () => rows)];
    const { get } = await serve({ controllers }, createAdapter());
    const lists = watchStringify();
    await get('/plain');
    expect(lists).toHaveLength(1);
  });

  test('a bigint is text before and after code is generated', async () => {
    const ids = Array.from({ length: 3000 }, () => ({ id: '9007199254740993' }));
    const controllers = [controllerOf(MapResponse(mapper({ id: bigint })), () => ids)];
    const { get } = await serve({ controllers }, createAdapter());
    expect([await get('/plain'), await get('/plain')]).toEqual([ids, ids]);
  });

  test('a circular body is a 500, and the log says why', async () => {
    const circle: Record<string, unknown> = {};
    circle.self = circle;
    const controllers = [controllerOf(MapResponse(mapper({ self: 'self' })), () => circle)];
    const { request, logged } = await serve({ controllers }, createAdapter());
    expect((await request('/plain')).status).toBe(500);
    expect(String(logged[0])).toContain('circular');
  });
});
