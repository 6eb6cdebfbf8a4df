import { isNest12, moduleOf, platforms, portOf, post, serve } from '../test/fixtures';
import { once } from 'node:events';
import { Readable } from 'node:stream';
import { setTimeout as sleep } from 'node:timers/promises';
import { ApolloDriver } from '@nestjs/apollo';
import { CacheInterceptor, CacheModule } from '@nestjs/cache-manager';
import {
  Body,
  Controller,
  Get,
  HttpCode,
  Injectable,
  Module,
  Post,
  Sse,
  UseInterceptors,
  type NestInterceptor,
} from '@nestjs/common';
import { NestFactory } from '@nestjs/core';
import { Args, GraphQLModule, Query, ResolveField, Resolver, Subscription } from '@nestjs/graphql';
import { ClientProxyFactory, MessagePattern, Payload, Transport } from '@nestjs/microservices';
import { WsAdapter } from '@nestjs/platform-ws';
import { SubscribeMessage, WebSocketGateway } from '@nestjs/websockets';
import { awaited, bigint, integer, load, mapper, pipe, string } from '@remold/core';
import { MapBody, MapParam, MapPipe, MapQuery, MapResponse, RemoldModule } from '@remold/nest';
import { concat, lastValueFrom, merge, NEVER, of, throwError, toArray } from 'rxjs';
import { describe, expect, onTestFinished, test, vi } from 'vitest';
import { WebSocket } from 'ws';
import { serveApollo } from '../graphql/test/apollo';

const FAILING = 13;
const INTERNAL = { statusCode: 500, message: 'Internal server error' };

/** The lower an id, the longer it takes, so a result that overtakes another shows. */
async function fetchNames(ids: number[]) {
  await sleep(Math.max(0, 40 - ids[0]! * 10));
  if (ids.includes(FAILING)) throw new Error('hunter2');
  return new Map(ids.filter((id) => id < 100).map((id) => [id, `user ${id}`]));
}

const names = load(fetchNames);
const toUser = mapper({ id: integer, name: ['id', names, string] });
const rowOf = (id: number) => ({ id, password: 'hunter2' });
const userOf = (id: number) => ({ id, name: `user ${id}` });
const dataIn = (events: string) =>
  [...events.matchAll(/^data: (\{.*)$/gm)].map(([, data]) => JSON.parse(data!));

/** A mapper whose loader never answers, and the signals that the loader got. */
function stalling() {
  const signals: AbortSignal[] = [];
  const never = load((_ids: number[], _context: unknown, { signal }) => {
    signals.push(signal!);
    return new Promise<Map<number, string>>(() => undefined);
  });
  async function expectAbortOn(leave: () => void) {
    await expect
      .poll(() => signals.map(({ aborted }) => aborted), { timeout: 10_000 })
      .toEqual([false]);
    leave();
    await expect.poll(() => signals[0]!.aborted, { timeout: 10_000 }).toBe(true);
  }
  return { toStalled: mapper({ name: ['id', never] }), expectAbortOn };
}

describe.each(platforms)('on $platform', ({ createAdapter }) => {
  const addsTwoRows: NestInterceptor = {
    intercept: (_, next) => merge(of({ data: rowOf(1) }, { data: rowOf(2) }), next.handle()),
  };
  const toId = mapper({ id: integer });

  @Controller()
  @MapResponse(toUser)
  class Users {
    @Get('list') list() {
      return [1, 2].map(rowOf);
    }
    @Get('page') @MapResponse(toUser, { at: 'items' }) page() {
      return { items: [rowOf(1)], total: 1 };
    }
    @Get('beside') @MapResponse(toUser, { at: 'items' }) beside() {
      return { items: [], owner: rowOf(1) };
    }
    @Get('nested') @MapResponse(mapper({ owner: toUser })) nested() {
      return { owner: rowOf(1) };
    }
    @Get('big') @MapResponse(mapper({ id: awaited(bigint) })) big() {
      return rowOf(1);
    }
    @Get('failing') failing() {
      return [1, FAILING].map(rowOf);
    }
    @Get('gone') @HttpCode(204) gone() {
      return rowOf(FAILING);
    }
    @Get('cached')
    @MapResponse(mapper({ name: ['id', names] }))
    @UseInterceptors(CacheInterceptor)
    cached() {
      return rowOf(1);
    }
    @Get('stream') stream() {
      return Readable.from([1, 2, 3].map(rowOf));
    }
    @Sse('events') events() {
      const events = [1, 2, 3].map((id) => ({ data: rowOf(id) }));
      return concat(
        events,
        throwError(() => new Error('The source broke')),
      );
    }
    @Sse('mixed') @MapResponse(toId) @UseInterceptors(addsTwoRows) mixed() {
      return of({ data: rowOf(3) });
    }
    @Post('add/:id')
    @MapResponse(mapper({ body: 'body', query: 'query', param: 'param' }))
    add(
      @MapBody(toUser) body: unknown,
      @MapQuery('by', pipe(integer, names)) query: unknown,
      @MapParam('id', pipe(integer, names)) param: unknown,
    ) {
      return { body, query, param };
    }
    @Post('piped') @MapResponse(mapper({ name: string })) piped(
      @Body(new MapPipe(toUser)) user: unknown,
    ) {
      return user;
    }
  }
  const start = () =>
    serve(
      {
        controllers: [Users],
        imports: [CacheModule.register(), RemoldModule.forRoot({ sealed: true })],
      },
      createAdapter(),
    );

  test('a response is mapped asynchronously, in a sealed application', async () => {
    const { get, request } = await start();

    expect(await get('/list')).toEqual([1, 2].map(userOf));
    expect(await get('/page')).toEqual({ items: [userOf(1)], total: 1 });
    expect(await get('/nested')).toEqual({ owner: userOf(1) });
    expect(await get('/big')).toEqual({ id: '1' });
    expect(await get('/beside')).toEqual(INTERNAL);
    expect((await request('/gone')).status).toBe(204);
  });

  test('a failed fetch is a plain 500, and the log gets the cause', async () => {
    const { get, logged } = await start();

    expect(await get('/failing')).toEqual(INTERNAL);
    expect(logged).toMatchObject([
      { cause: { issues: [{ code: 'step_failed' }, { code: 'step_failed' }] } },
    ]);
  });

  test("a cache's answer is not mapped again", async () => {
    const { get, request } = await start();
    await get('/cached');
    const again = await request('/cached');

    expect([again.headers.get('x-cache'), await again.json()]).toEqual(['HIT', { name: 'user 1' }]);
  });

  test.runIf(isNest12)('chunks keep their order', async () => {
    const text = await (await (await start()).request('/stream')).text();
    expect(
      text
        .trim()
        .split('\n')
        .map((line) => JSON.parse(line)),
    ).toEqual([1, 2, 3].map(userOf));
  });

  test('events keep their order, and go out before an error that follows them', async () => {
    const text = await (await (await start()).request('/events')).text();
    expect(dataIn(text)).toEqual([1, 2, 3].map(userOf));
  });

  test('an unmapped event that is queued does not pass for a mapped one behind it', async () => {
    const text = await (await (await start()).request('/mixed')).text();
    expect(dataIn(text)).toEqual([userOf(1), userOf(2), { id: 3 }]);
  });

  test('a request is mapped asynchronously', async () => {
    const { request } = await start();

    expect(await (await request('/add/3?by=2', post({ id: 1 }))).json()).toEqual({
      body: userOf(1),
      query: 'user 2',
      param: 'user 3',
    });
    expect(await (await request('/piped', post({ id: 1 }))).json()).toEqual({ name: 'user 1' });
  });

  test.each(['/add/3?by=2', '/piped'])(
    '%s: no such row is a 400, a failed fetch a 500',
    async (path) => {
      const { request } = await start();

      expect(await (await request(path, post({ id: 100 }))).json()).toMatchObject({
        statusCode: 400,
        errors: [{ in: 'body', code: 'missing', path: ['id'] }],
      });
      expect(await (await request(path, post({ id: FAILING }))).json()).toEqual(INTERNAL);
    },
  );

  test.each(['/body', ...(isNest12 ? ['/stream'] : []), '/events', '/query?id=1', '/piped'])(
    '%s is aborted when the client leaves, and nothing is logged',
    async (path) => {
      const { toStalled, expectAbortOn } = stalling();
      const handled = vi.fn();
      @Controller()
      @MapResponse(toStalled)
      class Stalled {
        @Get('body') body() {
          return rowOf(1);
        }
        @Get('stream') stream() {
          return Readable.from([rowOf(1)]);
        }
        @Sse('events') events() {
          return concat([{ data: rowOf(1) }], NEVER);
        }
        @Get('query') query(@MapQuery(toStalled) query: unknown) {
          handled(query);
        }
        @Post('piped') piped(@Body(new MapPipe(toStalled)) body: unknown) {
          handled(body);
        }
      }
      const { request, logged } = await serve(
        { controllers: [Stalled], imports: [RemoldModule.forRoot()] },
        createAdapter(),
      );
      const client = new AbortController();
      const init = { ...(path === '/piped' && post({ id: 1 })), signal: client.signal };
      const answer = request(path, init)
        .then((response) => response.text())
        .catch((error) => error.name);

      await expectAbortOn(() => client.abort());
      expect(await answer).toBe('AbortError');
      expect((await request('/none')).status).toBe(404);
      expect(logged).toEqual([]);
      expect(handled).not.toHaveBeenCalled();
    },
  );

  test('a loader reaches an injected service through the context, once for all rows', async () => {
    @Injectable()
    class Directory {
      fetchNames = vi.fn(fetchNames);
    }
    @Module({ providers: [Directory], exports: [Directory] })
    class DirectoryModule {}

    const injected = load((ids: number[], context: { directory: Directory }) =>
      context.directory.fetchNames(ids),
    );
    @Controller()
    class Listed {
      @Get() @MapResponse(mapper({ id: integer, name: ['id', injected] })) list() {
        return [1, 2, 1].map(rowOf);
      }
    }
    let service!: Directory;
    const remold = RemoldModule.forRootAsync({
      imports: [DirectoryModule],
      inject: [Directory],
      useFactory: (directory: Directory) => {
        service = directory;
        return { context: () => ({ directory }) };
      },
    });
    const { get } = await serve({ controllers: [Listed], imports: [remold] }, createAdapter());

    expect(await get('/')).toEqual([1, 2, 1].map(userOf));
    expect(service.fetchNames.mock.calls).toEqual([[[1, 2]]]);
  });
});

test('a TCP microservice maps asynchronously, and keeps the order', async () => {
  @Controller()
  class Users {
    @MessagePattern('find') @MapResponse(toUser) find(
      @Payload(new MapPipe(toUser)) { id }: { id: number },
    ) {
      return of(rowOf(id), rowOf(id + 1));
    }
  }
  const host = '127.0.0.1';
  const service = await NestFactory.createMicroservice(moduleOf({ controllers: [Users] }), {
    transport: Transport.TCP,
    options: { host, port: 0 },
    logger: false,
  });
  await service.listen();
  onTestFinished(() => service.close());
  const port = portOf(service);
  const client = ClientProxyFactory.create({ transport: Transport.TCP, options: { host, port } });
  onTestFinished(() => void client.close());
  const find = (id: number) => lastValueFrom(client.send('find', { id }).pipe(toArray()));

  expect(await find(1)).toEqual([1, 2].map(userOf));
  await expect(find(FAILING - 1)).rejects.toEqual({
    status: 'error',
    message: 'Internal server error',
  });
});

test('a WebSocket gateway maps asynchronously, and aborts when the socket closes', async () => {
  const { toStalled, expectAbortOn } = stalling();
  @WebSocketGateway()
  class Users {
    @SubscribeMessage('find') @MapResponse(toUser, { at: 'data' }) find() {
      return { event: 'found', data: rowOf(1) };
    }
    @SubscribeMessage('stall') @MapResponse(toStalled) stall() {
      return rowOf(1);
    }
  }
  const { url } = await serve({ providers: [Users] }, undefined, (app) =>
    app.useWebSocketAdapter(new WsAdapter(app)),
  );
  const socket = new WebSocket(url.replace('http', 'ws'));
  onTestFinished(() => socket.terminate());
  await once(socket, 'open');

  socket.send('{"event":"find"}');
  expect(JSON.parse(String(await once(socket, 'message').then(([reply]) => reply)))).toEqual({
    event: 'found',
    data: userOf(1),
  });
  socket.send('{"event":"stall"}');
  await expectAbortOn(() => socket.close());
});

describe('GraphQL', () => {
  const typeDefs = `
    type User { id: Int, name: String, password: String, friend: User }
    type Query { user(id: Int): User }
    type Subscription { joined: User, filtered: User }`;

  async function* publish(key: string) {
    for (const id of [1, 2]) yield { [key]: rowOf(id) };
  }

  @Resolver('User')
  class Users {
    @Query('user') @MapResponse(toUser) user(@Args(new MapPipe(toUser)) { id }: { id: number }) {
      return rowOf(id);
    }
    @ResolveField('friend') @MapResponse(toUser) friend({ id }: { id: number }) {
      return rowOf(id + 1);
    }
    @Subscription('joined') @MapResponse(toUser, { at: 'joined' }) joined() {
      return publish('joined');
    }
    @Subscription('filtered', { filter: () => true })
    @MapResponse(toUser, { at: 'filtered' })
    filtered() {
      return publish('filtered');
    }
  }

  test('queries, field resolvers and subscriptions map asynchronously', async () => {
    const { ask, subscribe } = await serveApollo({ typeDefs }, { providers: [Users] });
    const sent = (id: number) => ({ ...userOf(id), password: null });

    expect(await ask('{ user(id: 1) { name friend { id name password } } }')).toEqual({
      data: { user: { name: 'user 1', friend: sent(2) } },
    });
    const failure = JSON.stringify(await ask(`{ user(id: ${FAILING - 1}) { friend { id } } }`));
    expect(failure).toContain('The response could not be mapped');
    expect(failure).not.toContain('hunter2');
    for (const key of ['joined', 'filtered']) {
      expect(await subscribe(`subscription { ${key} { id name password } }`)).toEqual(
        [1, 2].map((id) => ({ data: { [key]: sent(id) } })),
      );
    }
  });

  test('a query is aborted when the client leaves', async () => {
    const { toStalled, expectAbortOn } = stalling();
    @Resolver()
    class Stalled {
      @Query('user') @MapResponse(toStalled) user() {
        return rowOf(1);
      }
    }
    const { request } = await serve({
      imports: [GraphQLModule.forRoot({ driver: ApolloDriver, typeDefs, playground: false })],
      providers: [Stalled],
    });
    const client = new AbortController();
    const init = { ...post({ query: '{ user { name } }' }), signal: client.signal };
    const answer = request('/graphql', init).catch((error) => error.name);

    await expectAbortOn(() => client.abort());
    expect(await answer).toBe('AbortError');
  });
});
