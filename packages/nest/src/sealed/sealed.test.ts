import { platforms, post, row, serve, toUser, user } from '../test/fixtures';
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import type { ServerResponse } from 'node:http';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { ApolloDriver } from '@nestjs/apollo';
import { CacheInterceptor, CacheModule } from '@nestjs/cache-manager';
import {
  Controller,
  Delete,
  Get,
  Head,
  Header,
  HttpCode,
  Query,
  Res,
  UseFilters,
  UseInterceptors,
  ValidationPipe,
  type ExceptionFilter,
  type NestInterceptor,
} from '@nestjs/common';
import { GraphQLModule, Query as GraphqlQuery, Resolver } from '@nestjs/graphql';
import { FastifyAdapter } from '@nestjs/platform-fastify';
import { DocumentBuilder, SwaggerModule } from '@nestjs/swagger';
import { computed, integer, mapper, string, visibleIf } from '@remold/core';
import { MapPipe, MapResponse, RemoldModule, SkipMapping } from '@remold/nest';
import { tap } from 'rxjs';
import { afterAll, describe, expect, test } from 'vitest';

type Reply = ServerResponse & { raw?: ServerResponse; send(body: unknown): void };

const text = JSON.stringify(row);
const document = { openapi: '3.0.0', info: {}, paths: {} };
const failAfterMapping = {
  intercept: (_, next) =>
    next.handle().pipe(
      tap(() => {
        throw new Error('down');
      }),
    ),
} satisfies NestInterceptor;
const answerWithRow: ExceptionFilter = {
  catch: (_, host) => host.switchToHttp().getResponse().send(row),
};
const toSecret = mapper({ password: visibleIf((_, role) => role === 'admin', string) });
const folder = mkdtempSync(join(tmpdir(), 'remold-'));
writeFileSync(join(folder, 'file.json'), '{"static":true}');
afterAll(() => rmSync(folder, { recursive: true }));

@Controller()
class Users {
  @Get('mapped') @MapResponse(toUser) mapped() {
    return row;
  }
  @Get('skipped') @SkipMapping() skipped() {
    return { count: 1 };
  }
  @Get('kept') @MapResponse(toUser, { at: 'item', keep: ['meta'] }) kept() {
    return { item: row, total: 1, meta: {} };
  }
  @Get('beside') @MapResponse(toUser, { at: 'item' }) beside() {
    return { item: row, owner: row };
  }
  @Get('object') object(@Res() res: Reply) {
    res.send(row);
  }
  @Get('text') text(@Res() res: Reply) {
    res.send(text);
  }
  @Get('end') end(@Res() res: Reply) {
    (res.raw ?? res).end(text);
  }
  @Get('write') write(@Res() res: Reply) {
    const raw = (res.raw ?? res).writeHead(200, { 'Content-Type': 'application/json' });
    raw.write(text);
    raw.end();
  }
  @Get('passthrough') @MapResponse(toUser) passthrough(@Res({ passthrough: true }) res: Reply) {
    res.send(row);
  }
  @Get('document') document(@Res() res: Reply) {
    res.send(document);
  }
  @Get('recovered')
  @MapResponse(toUser)
  @UseInterceptors(failAfterMapping)
  @UseFilters(answerWithRow)
  recovered() {
    return row;
  }
  @Head('exists') exists() {
    return { exists: true };
  }
  @Get('csv') @Header('Content-Type', 'text/csv') csv() {
    return 'a,b';
  }
  @Delete() @HttpCode(204) remove() {}
}

@Controller()
class Health {
  @Get('health') check() {
    return { up: true };
  }
}

describe.each(platforms)('on $platform', ({ createAdapter }) => {
  const start = () =>
    serve(
      {
        controllers: [Users, Health],
        imports: [RemoldModule.forRoot({ sealed: true, except: [Health] })],
      },
      createAdapter(),
      (app) => {
        const adapter = app.getHttpAdapter();
        adapter.get('/raw', (_: unknown, res: Reply) => res.send(row));
        adapter.get('/posing', (_: unknown, res: Reply) => res.send({ ...document, ...row }));
        adapter.get('/own-document', (_: unknown, res: Reply) => res.send(document));
        adapter.useStaticAssets?.(adapter.getType() === 'express' ? folder : { root: folder });
        SwaggerModule.setup(
          'docs',
          app,
          SwaggerModule.createDocument(app, new DocumentBuilder().build()),
        );
      },
    );

  test('what is mapped, opted out, static or no JSON is sent', async () => {
    const { get, request, logged } = await start();
    expect(await get('/mapped')).toEqual(user);
    expect(await get('/skipped')).toEqual({ count: 1 });
    expect(await get('/kept')).toEqual({ item: user, total: 1, meta: {} });
    expect(await get('/health')).toEqual({ up: true });
    expect(await get('/file.json')).toEqual({ static: true });
    expect(await get('/docs-json')).toHaveProperty('openapi');
    expect(await get('/own-document')).toEqual(document);
    for (const path of ['/exists', '/mapped', '/file.json']) {
      expect((await request(path, { method: 'HEAD' })).status).toBe(200);
    }
    expect(await get('/nowhere')).toMatchObject({ statusCode: 404 });
    expect(await (await request('/csv')).text()).toBe('a,b');
    expect((await request('/docs')).status).toBe(200);
    expect(logged).toEqual([]);
  });

  test.each([
    '/object',
    '/text',
    '/end',
    '/write',
    '/passthrough',
    '/raw',
    '/beside',
    '/posing',
    '/document',
    '/recovered',
  ])('%s fails closed', async (path) => {
    const { request, logged } = await start();
    const response = await request(path);
    expect([response.status, await response.json()]).toEqual([
      500,
      { statusCode: 500, message: 'Internal server error' },
    ]);
    expect(logged).not.toEqual([]);
  });

  test('one list names every route that cannot be sealed', async () => {
    @Controller()
    class Bad {
      @Get('a') bare() {
        return row;
      }
      @Get('b') @MapResponse(toUser) manual(@Res() res: Reply) {
        res.send(row);
      }
      @Get('c') @MapResponse(toSecret) @UseInterceptors(CacheInterceptor) cached() {}
      @Get('d') @UseInterceptors(CacheInterceptor) @MapResponse(toSecret) cachedInside() {}
      @Get('e') @SkipMapping() piped(@Query('n', new MapPipe(integer)) n: number) {
        return n;
      }
    }
    const imports = [CacheModule.register(), RemoldModule.forRoot({ sealed: true })];
    const error = await serve({ controllers: [Bad], imports }, createAdapter(), (app) =>
      app.useGlobalPipes(new ValidationPipe({ transform: true })),
    ).catch((error) => error);
    expect(error.message.split('\n- ').slice(1)).toEqual(
      [
        /^Bad.bare has no mapper/,
        /^Bad.manual takes @Res/,
        /^Bad.cached has a Cache/,
        /^Bad.piped has a MapPipe/,
      ].map((fault) => expect.stringMatching(fault)),
    );
  });

  test('the default context reaches a MapPipe, for each request its own', async () => {
    const toRole = mapper({ role: computed((_, __, role) => role) });
    @Controller()
    class Roles {
      @Get() role(@Query(new MapPipe(toRole)) query: unknown) {
        return query;
      }
    }
    const module = RemoldModule.forRoot({
      context: (host) => host.switchToHttp().getRequest().query.as,
    });
    const { get } = await serve({ controllers: [Roles], imports: [module] }, createAdapter());
    expect(await Promise.all([get('/?as=a'), get('/?as=b')])).toEqual([
      { role: 'a' },
      { role: 'b' },
    ]);
  });

  test("each app has its own default context, and a route's own wins", async () => {
    @Controller()
    class Secrets {
      @Get() @MapResponse(toSecret) byDefault() {
        return row;
      }
      @Get('own') @MapResponse(toSecret, { context: () => 'guest' }) own() {
        return row;
      }
    }
    const module = RemoldModule.forRootAsync({
      useFactory: async () => ({ context: () => 'admin' }),
    });
    const admin = await serve({ controllers: [Secrets], imports: [module] }, createAdapter());
    const plain = await serve({ controllers: [Secrets] }, createAdapter());
    expect([await admin.get('/'), await admin.get('/own'), await plain.get('/')]).toEqual([
      { password: 'hunter2' },
      {},
      {},
    ]);
  });
});

test("a refusal reaches Fastify's inject", async () => {
  const adapter = new FastifyAdapter();
  await serve({ controllers: [Users], imports: [RemoldModule.forRoot({ sealed: true })] }, adapter);
  const response = await adapter.inject({ url: '/end' });
  expect([response.statusCode, response.json().message]).toEqual([500, 'Internal server error']);
});

test('GraphQL keeps working', async () => {
  @Resolver()
  class People {
    @GraphqlQuery('me') @MapResponse(toUser) me() {
      return row;
    }
  }
  const typeDefs = 'type User { name: String } type Query { me: User }';
  const { request } = await serve({
    imports: [
      GraphQLModule.forRoot({ driver: ApolloDriver, typeDefs, playground: false }),
      RemoldModule.forRoot({ sealed: true }),
    ],
    providers: [People],
  });
  expect(await (await request('/graphql', post({ query: '{ me { name } }' }))).json()).toEqual({
    data: { me: { name: 'ada' } },
  });
});
