import 'reflect-metadata';
import { once } from 'node:events';
import { writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import type { AddressInfo } from 'node:net';
import { dirname, join } from 'node:path';
import { Controller, Get, Module } from '@nestjs/common';
import { NestFactory, type AbstractHttpAdapter } from '@nestjs/core';
import { ExpressAdapter } from '@nestjs/platform-express';
import { FastifyAdapter } from '@nestjs/platform-fastify';
import { DocumentBuilder, SwaggerModule } from '@nestjs/swagger';
import { validate } from '@readme/openapi-parser';
import { bigint, date, integer, lookup, mapper, nullable, string } from '@remold/core';
import { mappingErrorHandler, mapRoute } from '@remold/express';
import { openApiDocument } from '@remold/express/openapi';
import { MapQuery, MapResponse, withComponents } from '@remold/nest';
import { cursorOf, listQuery, pageOf, type CursorQuery } from '@remold/orm';
import express5 from 'express';
import ts from 'typescript';
import { describe, expect, onTestFinished, test } from 'vitest';
import { generateClient } from './generate-client';

const express4 = createRequire(import.meta.url)('express4') as typeof express5;

const toPost = mapper(
  {
    id: integer,
    views: bigint,
    state: lookup({ O: 'open', C: 'closed' }),
    createdAt: date,
    author: ['user', nullable({ name: string })],
  },
  { name: 'Post', sourceCase: 'snake' },
);
const postList = listQuery(toPost, {
  filter: ['id', 'views', 'state', 'createdAt', 'author.name'],
  sort: ['createdAt', 'author.name'],
  defaultSort: '-createdAt',
});
const row = { id: 1, views: 2n, state: 'O', created_at: new Date(0), user: { name: 'Ada' } };

let received: CursorQuery;
function list(query: CursorQuery) {
  received = query;
  return { items: [row], nextCursor: cursorOf(query, [...query.sort.map(() => 'a'), 1]) };
}
const filters = () =>
  received.filters.map(({ path, operator, value }) => [path.join('.'), operator, value]);

async function serveExpress(express: typeof express5, version: '3.0' | '3.1') {
  const app = express();
  const route = { query: postList, operationId: 'listPosts' };
  app.get(
    '/posts',
    mapRoute({ ...route, response: pageOf(toPost) }, ({ query }) => list(query)),
  );
  app.get(
    '/some',
    mapRoute({ query: postList, response: pageOf(toPost), fields: true }, ({ query }) =>
      list(query),
    ),
  );
  app.use(mappingErrorHandler());
  const server = app.listen(0, '127.0.0.1');
  await once(server, 'listening');
  onTestFinished(() => void server.close().closeAllConnections());
  return {
    url: `http://127.0.0.1:${(server.address() as AddressInfo).port}`,
    document: openApiDocument(app, { info: { title: 'Posts', version: '1' }, version }),
  };
}

async function serveNest(adapter: AbstractHttpAdapter) {
  @Controller()
  class Posts {
    @Get('posts')
    @MapResponse(pageOf(toPost))
    listPosts(@MapQuery(postList) query: CursorQuery) {
      return list(query);
    }

    @Get('some')
    @MapResponse(pageOf(toPost), { fields: true })
    some(@MapQuery(postList) query: CursorQuery) {
      return list(query);
    }
  }
  @Module({ controllers: [Posts] })
  class App {}

  const app = await NestFactory.create(App, adapter, {
    logger: false,
    forceCloseConnections: true,
  });
  const document = SwaggerModule.createDocument(app, new DocumentBuilder().build(), {
    operationIdFactory: (_, method) => method,
  });
  await app.listen(0, '127.0.0.1');
  onTestFinished(() => app.close());
  return { url: await app.getUrl(), document: withComponents(document) };
}

const USER = `
import { createClient, listPosts } from './api.js';

export async function browse(baseUrl: string) {
  const client = createClient({ baseUrl });
  const first = await listPosts(client, { query: { sort: ['author.name'] } });
  return listPosts(client, {
    query: {
      filter: {
        id: { in: [1, 2] },
        views: { gt: '9007199254740993' },
        state: 'open',
        createdAt: { gte: new Date('2026-01-01') },
        authorName: { in: ['a,b'], null: false },
      },
      sort: ['author.name'],
      size: 5,
      after: first.nextCursor ?? undefined,
    },
  });
}

export function mistakes(client: ReturnType<typeof createClient>) {
  // @ts-expect-error
  void listPosts(client, { query: { filter: { state: 'O' } } });
  // @ts-expect-error
  void listPosts(client, { query: { filter: { id: { contains: 1 } } } });
  // @ts-expect-error
  void listPosts(client, { query: { sort: ['id'] } });
}
`;

function errorsIn(file: string): string[] {
  const program = ts.createProgram([file], {
    strict: true,
    skipLibCheck: true,
    target: ts.ScriptTarget.ES2022,
    module: ts.ModuleKind.NodeNext,
    types: [],
  });
  return ts
    .getPreEmitDiagnostics(program)
    .map(({ messageText }) => ts.flattenDiagnosticMessageText(messageText, '\n'));
}

describe.each([
  { host: 'Express 4', serve: () => serveExpress(express4, '3.0') },
  { host: 'Express 5', serve: () => serveExpress(express5, '3.1') },
  { host: 'Nest on Express', serve: () => serveNest(new ExpressAdapter()) },
  { host: 'Nest on Fastify', serve: () => serveNest(new FastifyAdapter()) },
])('a list route in $host', ({ host, serve }) => {
  test('reads each spelling, refuses other names, and selects fields', async () => {
    const { url } = await serve();
    const ids = Array.from({ length: 100 }, (_, id) => id);
    const search = [
      'filter[state]=open&filter[state][ne]=closed&filter[author.name][contains]=a&own=1',
      ...ids.map((id) => `filter[id][in][]=${id}`),
    ].join('&');
    const response = await fetch(`${url}/some?${search}&fields=items.id,nextCursor`);
    expect(await response.json()).toEqual({ items: [{ id: 1 }], nextCursor: expect.any(String) });
    expect(filters()).toEqual([
      ['id', 'in', ids],
      ['state', 'eq', 'O'],
      ['state', 'ne', 'C'],
      ['user.name', 'contains', 'a'],
    ]);

    for (const [bad, advice] of [
      ['filter[user.name]=a', 'use one of id, views, state, createdAt, author.name'],
      ['filter[state][gt]=open', 'use one of eq, ne, in'],
      ['sort=id', 'use one of createdAt, -createdAt'],
      ['after=x', 'must be a nextCursor'],
    ]) {
      const refused = await fetch(`${url}/posts?${bad}`);
      expect([refused.status, await refused.text()]).toEqual([
        400,
        expect.stringContaining(advice!),
      ]);
    }
  });

  test('has a valid document, whose generated client it accepts', async () => {
    const { url, document } = await serve();
    expect(await validate(structuredClone(document) as never)).toMatchObject({ valid: true });
    expect(document.components?.schemas).toHaveProperty('PostPage');

    const user = join(
      dirname(generateClient(JSON.stringify(document), '--client', 'fetch')),
      'user.ts',
    );
    writeFileSync(user, USER);
    // One compilation for each adapter's document.
    if (/5|Fastify/.test(host)) expect(errorsIn(user)).toEqual([]);

    const { browse } = await import(/* @vite-ignore */ user);
    expect(await browse(url)).toMatchObject({ items: [{ state: 'open', createdAt: new Date(0) }] });
    expect(received).toMatchObject({
      size: 5,
      after: ['a', 1],
      sort: [{ path: ['user', 'name'] }],
    });
    expect(filters()).toEqual([
      ['id', 'in', [1, 2]],
      ['views', 'gt', 9007199254740993n],
      ['state', 'eq', 'O'],
      ['created_at', 'gte', new Date('2026-01-01')],
      ['user.name', 'in', ['a,b']],
      ['user.name', 'null', false],
    ]);
  });
});
