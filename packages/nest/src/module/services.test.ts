import {
  Controller,
  forwardRef,
  Get,
  Inject,
  Injectable,
  Post,
  Query,
  Scope,
  type ModuleMetadata,
} from '@nestjs/common';
import { REQUEST } from '@nestjs/core';
import { Test } from '@nestjs/testing';
import { check, fromContext, load, mapper, pipe, string, visibleIf } from '@remold/core';
import { describe, expect, onTestFinished, test } from 'vitest';
import { MapBody, MapPipe, MapQuery, MapResponse, RemoldModule } from '@remold/nest';
import { moduleOf, platforms, post, serve } from '../test/fixtures';

@Injectable()
class Users {
  name = 'ada';
}

const toName = mapper({ name: fromContext(({ users }: { users: Users }) => users.name) });
const inject = { users: Users };
const named = (name: string) => ({ provide: Users, useValue: { name } });

/** Replaces the handler, and copies none of its metadata. */
const Wrapped = (): MethodDecorator => (_target, _key, descriptor: PropertyDescriptor) => {
  const original = descriptor.value;
  descriptor.value = function (...given: unknown[]) {
    return original.apply(this, given);
  };
};

@Controller()
class Names {
  @Get('out') @MapResponse(toName, { inject }) out() {
    return {};
  }
  @Get('in') @Wrapped() in(@MapQuery(toName, { inject }) query: unknown) {
    return query;
  }
}

describe.each(platforms)('inject on $platform', ({ createAdapter }) => {
  test('each app in a process has its own providers', async () => {
    const start = (name: string) =>
      serve({ controllers: [Names], providers: [named(name)] }, createAdapter());
    const [first, second] = [await start('one'), await start('two')];
    for (const path of ['/out', '/in']) {
      expect([await first.get(path), await second.get(path)]).toEqual([
        { name: 'one' },
        { name: 'two' },
      ]);
    }
  });

  test('tokens and scopes resolve as in a constructor', async () => {
    @Injectable({ scope: Scope.REQUEST })
    class Caller {
      constructor(@Inject(REQUEST) readonly request: { query: { who: string } }) {}
    }
    @Injectable({ scope: Scope.TRANSIENT })
    class Fresh extends Users {}
    const KEY = Symbol('key');
    const inject = { caller: Caller, fresh: Fresh, a: 'A', b: KEY, users: forwardRef(() => Users) };
    const toAll = mapper({
      all: fromContext((c: Record<string, never>) => JSON.stringify([c.a, c.b, c.fresh, c.users])),
      who: fromContext(({ caller }: { caller: Caller }) => caller.request.query.who),
    });
    @Controller()
    class Scoped {
      constructor(@Inject(Caller) readonly caller: Caller) {}
      @Get() @MapResponse(toAll, { inject }) async out(
        @MapQuery({ caller: fromContext((c: { caller: Caller }) => c.caller) }, { inject })
        { caller }: { caller: Caller },
      ) {
        await new Promise((resolve) => setTimeout(resolve, 5));
        expect(caller).toBe(this.caller);
        return {};
      }
    }
    const values = [
      { provide: 'A', useValue: 1 },
      { provide: KEY, useValue: 2 },
    ];
    const providers = [Caller, Fresh, Users, ...values];
    const { get } = await serve({ controllers: [Scoped], providers }, createAdapter());
    const all = '[1,2,{"name":"ada"},{"name":"ada"}]';
    expect(await Promise.all([get('/?who=x'), get('/?who=y')])).toEqual([
      { all, who: 'x' },
      { all, who: 'y' },
    ]);
  });
});

test("an inherited mapper gets the providers of each controller's module", async () => {
  @MapResponse(toName, { inject })
  class Base {
    @Get() one() {
      return {};
    }
  }
  const imports = ['a', 'b'].map((name) => {
    @Controller(name)
    class Child extends Base {}
    return moduleOf({ controllers: [Child], providers: [named(name)] });
  });
  const { get } = await serve({ imports });
  expect([await get('/a'), await get('/b')]).toEqual([{ name: 'a' }, { name: 'b' }]);
});

test('overrideProvider reaches the mapper', async () => {
  const module = await Test.createTestingModule({ controllers: [Names], providers: [Users] })
    .overrideProvider(Users)
    .useValue({ name: 'fake' })
    .compile();
  const app = await module.createNestApplication({ forceCloseConnections: true }).init();
  onTestFinished(() => app.close());
  await app.listen(0, '127.0.0.1');
  expect(await (await fetch(`${await app.getUrl()}/out`)).json()).toEqual({ name: 'fake' });
});

test('a provider that the module cannot see stops the start', async () => {
  const imports = [moduleOf({ providers: [Users] })];
  await expect(serve({ imports, controllers: [Names] })).rejects.toThrow(
    /inject option of Names\.(in|out)[^]*Users/,
  );
  expect(() => MapResponse(toName, { inject: { users: undefined as never } })(class {})).toThrow(
    'inject.users is undefined',
  );
});

test("services go over the app's context or the option's, which keeps its getters", async () => {
  class Viewer {
    readonly #role = 'guest';
    readonly users = { name: 'hidden' };
    get isGuest() {
      return this.is('guest');
    }
    is(role: string) {
      return this.#role === role;
    }
  }
  const toSecret = mapper({
    name: fromContext(({ users }: Viewer) => users.name),
    secret: visibleIf((_: unknown, viewer: Viewer) => !viewer.isGuest, string),
    other: visibleIf((_: unknown, viewer: Viewer) => !viewer.is('guest'), string),
  });
  const row = { secret: 's', other: 'o' };
  const admin = () => ({ isGuest: false, is: () => false });
  @Controller()
  class Secrets {
    @Get('app') @MapResponse(toSecret, { inject }) app() {
      return row;
    }
    @Get('own') @MapResponse(toSecret, { inject, context: admin }) own() {
      return row;
    }
    @Get('promise') @MapResponse(toName, { inject, context: async () => ({}) }) promise() {
      return row;
    }
  }
  const imports = [RemoldModule.forRoot({ context: () => new Viewer() })];
  const { get } = await serve({ imports, controllers: [Secrets], providers: [Users] });
  expect(await get('/app')).toEqual({ name: 'ada' });
  expect(await get('/own')).toEqual({ name: 'ada', ...row });
  expect(await get('/promise')).toMatchObject({ statusCode: 500 });
});

describe('without a context', () => {
  type Context = { users: Users };
  const isUser = (context: Context) => !!context.users;
  const loadName = load(
    async (ids: string[], { users }: Context) => new Map(ids.map((id) => [id, users.name])),
  );
  const isFree = check((name: string, context: Context) => name !== context.users.name, 'is taken');
  const copes = (value: { inner: Context }, context?: Context) =>
    context?.users ?? value.inner.users;

  async function answerOf(controller: ModuleMetadata['controllers'], init?: RequestInit) {
    const { request, logged } = await serve({ controllers: controller });
    const { status } = await request('/?id=1', init);
    return [status, logged.some((error) => String(error).includes('RemoldModule.forRoot'))];
  }

  test.each([
    ['fromContext', toName, true],
    ['a guard', { id: visibleIf((_: unknown, context: Context) => isUser(context), string) }, true],
    ['a loader', { id: loadName }, true],
    ['another fault', { id: (id: { a: { b: 1 } }) => id.a.b }, false],
  ])('a response that fails in %s', async (_, template, isExplained) => {
    @Controller()
    class Routes {
      @Get() @MapResponse(mapper(template as never)) one() {
        return { id: '1' };
      }
    }
    expect(await answerOf([Routes])).toEqual([500, isExplained]);
  });

  test.each([
    ['fromContext', toName, [500, true]],
    ['a check', { id: pipe(string, isFree) }, [500, true]],
    ['a loader', { id: loadName }, [500, true]],
    ['bad input for a function that needs none', { id: copes }, [400, false]],
    ['a function that needs none', { fine: copes }, [201, false]],
  ])('a request with %s', async (_, template, expected) => {
    @Controller()
    class Routes {
      @Post() add(@MapBody(mapper(template as never)) value: unknown) {
        return value;
      }
    }
    expect(await answerOf([Routes], post({ id: '1', fine: { inner: { users: 1 } } }))).toEqual(
      expected,
    );
  });

  test('MapPipe', async () => {
    @Controller()
    class Routes {
      @Get() one(@Query(new MapPipe(toName)) value: unknown) {
        return value;
      }
    }
    expect(await answerOf([Routes])).toEqual([500, true]);
  });
});
