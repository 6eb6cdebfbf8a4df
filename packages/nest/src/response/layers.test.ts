import { platforms, row, serve, toUser, user } from '../test/fixtures';
import { CacheInterceptor, CacheModule } from '@nestjs/cache-manager';
import {
  ClassSerializerInterceptor,
  Controller,
  Get,
  HttpCode,
  Res,
  Sse,
  UseInterceptors,
  type NestInterceptor,
} from '@nestjs/common';
import { bigint, integer, mapper, visibleIf } from '@remold/core';
import { MappingInterceptor, MapResponse, RemoldModule } from '@remold/nest';
import { Exclude } from 'class-transformer';
import { Keyv } from 'keyv';
import { catchError, map, of, type OperatorFunction } from 'rxjs';
import { describe, expect, onTestFinished, test, vi } from 'vitest';

const around = (operator: OperatorFunction<never, unknown>): NestInterceptor => ({
  intercept: (_, next) => next.handle().pipe(operator as never),
});
// The option is `store` in the cache module of Nest 10.
const cacheIn = (store: Keyv) => CacheModule.register({ stores: [store], store });
const toKey = mapper({ key: ['id', integer] });
const toBig = mapper({ id: bigint });
const big = { id: '9007199254740993' };

class Login {
  @Exclude() refreshHash = 'secret';
  user = row;
}
class Page {
  data = [row];
  async *[Symbol.asyncIterator]() {
    yield row;
  }
}

@Controller()
@MapResponse(toUser)
class Users {
  @Get('stale') @MapResponse(toKey) @UseInterceptors(around(catchError(() => of(row)))) stale() {
    throw new Error('down');
  }
  @Get('wrapped')
  @MapResponse(toKey)
  @UseInterceptors(around(map((data) => ({ data }))))
  wrapped() {
    return row;
  }
  @Get('cached') @MapResponse(toKey) @UseInterceptors(CacheInterceptor) cached() {
    return row;
  }
  @Get('login')
  @MapResponse(toUser, { at: 'user' })
  @UseInterceptors(ClassSerializerInterceptor)
  login() {
    return new Login();
  }
  @Get('page') @MapResponse(toUser, { at: 'data' }) page() {
    return new Page();
  }
  @Get('gone') @HttpCode(204) gone() {
    return { affected: 1 };
  }
  @Get('big') @MapResponse(toBig) big() {
    return big;
  }
  @Get('kind') @MapResponse(toBig) @UseInterceptors(around(map(({ id }) => [typeof id]))) kind() {
    return big;
  }
  @Sse('events') @MapResponse(toBig) events() {
    return of({ type: 'ping', data: '' }, { data: big });
  }
}

describe.each(platforms)('on $platform', ({ createAdapter }) => {
  const start = (sealed = false, store = new Keyv()) =>
    serve(
      {
        controllers: [Users],
        imports: [cacheIn(store), ...(sealed ? [RemoldModule.forRoot({ sealed })] : [])],
      },
      createAdapter(),
    );

  test.each([
    ['/stale', user],
    ['/wrapped', { data: { key: 1 } }],
    ['/login', { user }],
    ['/page', { data: [user] }],
    ['/big', big],
    ['/kind', ['bigint']],
  ])('%s sends %j', async (path, expected) => {
    expect(await (await start()).get(path)).toEqual(expected);
  });

  test.each([false, true])(
    "a cache's copy of a mapped value passes (sealed: %s)",
    async (sealed) => {
      const { get, request } = await start(sealed);
      await get('/cached');
      const again = await request('/cached');
      expect([again.headers.get('x-cache'), await again.json()]).toEqual(['HIT', { key: 1 }]);
    },
  );

  test.each([
    { trustCache: undefined, statuses: [200, 200, 500] },
    { trustCache: true, statuses: [200, 200, 200] },
    { trustCache: false, statuses: [200, 500, 500] },
  ])(
    'with trustCache $trustCache, a miss, a hit and a hit in another instance are $statuses',
    async ({ trustCache, statuses }) => {
      const store = new Keyv();
      const startInstance = () => {
        @Controller()
        class Cached {
          @Get() @MapResponse(toKey, { trustCache }) @UseInterceptors(CacheInterceptor) find() {
            return row;
          }
        }
        const imports = [cacheIn(store), RemoldModule.forRoot({ sealed: true })];
        return serve({ controllers: [Cached], imports }, createAdapter());
      };
      const [first, second] = [await startInstance(), await startInstance()];
      const answers = [];
      for (const { request } of [first, first, second]) answers.push(await request('/'));
      expect(answers.map(({ status }) => status)).toEqual(statuses);
      for (const answer of answers.filter(({ ok }) => ok)) {
        expect(await answer.json()).toEqual({ key: 1 });
      }
    },
  );

  test('trustCache covers neither a fallback nor a cache inside the mapper', async () => {
    const Trusting = MapResponse(toKey, { trustCache: true });
    const fallback = around(catchError(() => of(row)));
    @Controller()
    @MapResponse(toUser)
    class Cached {
      @Get('outside') @Trusting @UseInterceptors(fallback, CacheInterceptor) outside() {
        throw new Error('down');
      }
      @Get('inside')
      @UseInterceptors(CacheInterceptor)
      @Trusting
      @UseInterceptors(fallback)
      inside() {
        return { id: 'no integer' };
      }
    }
    const imports = [CacheModule.register()];
    const { get, request } = await serve({ controllers: [Cached], imports }, createAdapter());
    expect([await get('/outside'), await get('/inside')]).toEqual([user, user]);
    const hit = await request('/inside');
    expect([hit.headers.get('x-cache'), await hit.json()]).toEqual(['HIT', user]);
    expect(() => MapResponse(toKey, { trustCache: 'false' as never })(Cached)).toThrow(
      'true or false',
    );
  });

  test('a record that something else put in the cache gets the outer mapper', async () => {
    const store = new Keyv();
    const { get } = await start(false, store);
    await store.set('/cached', row);
    expect(await get('/cached')).toEqual(user);
  });

  test.each([
    ['passes if it is like the first', (data: unknown) => ({ data, at: 2 }), 200],
    ['is refused with another key', (data: unknown) => ({ data, at: 2, row }), 500],
    ['is refused around other data', () => ({ data: row, at: 2 }), 500],
  ])("an envelope around a cache's answer %s", async (_, second, status) => {
    const envelopes = [(data: unknown) => ({ data, at: 1 }), second];
    const envelope = around(map((data) => envelopes.shift()!(data)));
    @Controller()
    class Enveloped {
      @Get() @MapResponse(toKey) @UseInterceptors(envelope, CacheInterceptor) find() {
        return row;
      }
    }
    const imports = [CacheModule.register(), RemoldModule.forRoot({ sealed: true })];
    const { request } = await serve({ controllers: [Enveloped], imports }, createAdapter());
    expect([(await request('/')).status, (await request('/')).status]).toEqual([200, status]);
  });

  test("a cache's answer is as private as the mapper's", async () => {
    @Controller()
    class Private {
      @Get()
      @MapResponse(mapper({ id: visibleIf(() => true, integer) }))
      @UseInterceptors(CacheInterceptor)
      find() {
        return row;
      }
    }
    const imports = [CacheModule.register(), RemoldModule.forRoot({ vary: ['X-Viewer'] })];
    const { request } = await serve({ controllers: [Private], imports }, createAdapter());
    await request('/');
    const { headers } = await request('/');
    expect(['x-cache', 'cache-control', 'vary'].map((name) => headers.get(name))).toEqual([
      'HIT',
      'private',
      'X-Viewer',
    ]);
  });

  test('a global mapper maps a cached record for each viewer', async () => {
    @Controller()
    class Cached {
      @Get() @UseInterceptors(CacheInterceptor) find() {
        return { id: 1 };
      }
    }
    const viewers = ['admin', 'guest'];
    const toSecret = mapper({ id: visibleIf((_, role) => role === 'admin', integer) });
    const { get } = await serve(
      { controllers: [Cached], imports: [CacheModule.register()] },
      createAdapter(),
      (app) =>
        app.useGlobalInterceptors(
          new MappingInterceptor(toSecret, { context: () => viewers.shift() }),
        ),
    );
    expect([await get('/'), await get('/')]).toEqual([{ id: 1 }, {}]);
  });

  test('a 204 has nothing to map', async () => {
    expect((await (await start()).request('/gone')).status).toBe(204);
  });

  test('an event without data passes, and a bigint in the next one is text', async () => {
    const text = await (await (await start()).request('/events')).text();
    expect(text).toContain('event: ping');
    expect(text).toContain(`data: ${JSON.stringify(big)}`);
  });

  test("the app's own way with a bigint wins", async () => {
    const adapter = createAdapter();
    const replacer = (_: string, value: unknown) => (typeof value === 'bigint' ? 'own' : value);
    const server = adapter.getInstance();
    if (adapter.getType() === 'express') server.set('json replacer', replacer);
    else server.setReplySerializer((body: unknown) => JSON.stringify(body, replacer));
    const { get } = await serve(
      { controllers: [Users], imports: [CacheModule.register()] },
      adapter,
    );
    expect(await get('/big')).toEqual({ id: 'own' });
  });

  test('a route that sends JSON past its mapper causes one warning', async () => {
    @Controller()
    class Manual {
      @Get('past') @MapResponse(toUser) past(@Res() res: { send(body: unknown): void }) {
        res.send(row);
      }
      @Get('fine') @MapResponse(toUser) fine() {
        return row;
      }
    }
    const warn = vi.spyOn(process, 'emitWarning').mockImplementation(() => undefined);
    onTestFinished(() => warn.mockRestore());
    const { get } = await serve({ controllers: [Manual] }, createAdapter());
    expect([await get('/fine'), await get('/past'), await get('/past')]).toEqual([user, row, row]);
    expect(warn.mock.calls.map(([text]) => text)).toEqual([
      expect.stringContaining('GET /past (Manual.past)'),
    ]);
  });
});
