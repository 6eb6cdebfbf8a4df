import { isNest10, platforms, post, serve } from '../test/fixtures';
import {
  Body,
  Controller,
  Get,
  Param,
  Post,
  Query,
  UnprocessableEntityException,
  UseGuards,
  ValidationPipe,
  type ExecutionContext,
  type PipeTransform,
  type Type,
} from '@nestjs/common';
import {
  boolean,
  each,
  email,
  integer,
  mapper,
  optional,
  string,
  type MappingError,
} from '@remold/core';
import { MapBody, MapParam, MapPipe, MapQuery, RemoldModule } from '@remold/nest';
import { IsInt } from 'class-validator';
import { describe, expect, test } from 'vitest';
import { mappedArgumentsOf } from './mapped-arguments';

const toContact = mapper({ contact: ['email_address', email], age: optional(integer) });
const toTags = mapper({ tags: ['tag', each(string)] });
const toSigned = mapper({ by: ['.', (_: unknown, viewer: unknown) => viewer] });

@Controller('decorator')
class Decorated {
  @Post('one') one(@MapBody(toContact) body: unknown) {
    return body;
  }
  @Post('key') key(@MapBody('ids', each(integer)) ids: unknown) {
    return { ids };
  }
  @Get('tags') tags(@MapQuery(toTags) query: unknown) {
    return query;
  }
  @Get('whole/:id') whole(@MapParam(mapper({ id: integer })) params: unknown) {
    return params;
  }
  @Get('items/:id')
  item(@MapParam('id', integer) id: number, @MapQuery('page', optional(integer)) page?: number) {
    return { id, page };
  }
}

@Controller('pipe')
class Piped {
  @Post('one') one(@Body(new MapPipe(toContact)) body: unknown) {
    return body;
  }
  @Post('key') key(@Body('ids', new MapPipe(each(integer))) ids: unknown) {
    return { ids };
  }
  @Get('tags') tags(@Query(new MapPipe(toTags)) query: unknown) {
    return query;
  }
  @Get('whole/:id') whole(@Param(new MapPipe(mapper({ id: integer }))) params: unknown) {
    return params;
  }
  @Get('items/:id')
  item(
    @Param('id', new MapPipe(integer)) id: number,
    @Query('page', new MapPipe(optional(integer))) page?: number,
  ) {
    return { id, page };
  }
}

/** Records a handler's parameter types as `emitDecoratorMetadata` does: before other decorators. */
const Declared =
  (...types: unknown[]): ParameterDecorator =>
  (target, key) =>
    Reflect.defineMetadata('design:paramtypes', types, target, key!);

describe.each(platforms)('on $platform', ({ createAdapter }) => {
  const start = (controller: Type, ...pipes: PipeTransform[]) =>
    serve({ controllers: [controller] }, createAdapter(), (app) => app.useGlobalPipes(...pipes));

  test('maps and refuses exactly as MapPipe does', async () => {
    const { request } = await serve({ controllers: [Decorated, Piped] }, createAdapter());
    const refused = (place: string, ...path: unknown[]) => ({
      statusCode: 400,
      errors: [{ in: place, path }],
    });
    const cases = [
      ['/one', post({ email_address: 'a@example.com', admin: true }), { contact: 'a@example.com' }],
      ['/one', post({}), refused('body', 'email_address')],
      ['/one', post([]), refused('body')],
      // Express 4, which Nest 10 runs on, turns a missing body into `{}`.
      ['/one', post(), isNest10 ? { statusCode: 400 } : refused('body')],
      ['/key', post({ ids: ['1'] }), { ids: [1] }],
      ['/key', post({ ids: [1, 'x'] }), refused('body', 'ids', 1)],
      ['/key', post({ ids: 1 }), refused('body', 'ids')],
      ['/key', post(), refused('body', 'ids')],
      ['/tags?tag=a', {}, { tags: ['a'] }],
      ['/tags?tag=a&tag=b', {}, { tags: ['a', 'b'] }],
      ['/whole/7', {}, { id: 7 }],
      ['/whole/x', {}, refused('params', 'id')],
      ['/items/7?page=2', {}, { id: 7, page: 2 }],
      ['/items/7', {}, { id: 7 }],
      ['/items/x', {}, refused('params', 'id')],
      ['/items/7?page=x', {}, refused('query', 'page')],
      ['/items/x?page=x', {}, refused('query', 'page')],
    ] as const;

    for (const [path, init, expected] of cases) {
      const answer = await (await request(`/decorator${path}`, init)).json();
      expect(answer, path).toMatchObject(expected);
      expect(answer, path).toEqual(await (await request(`/pipe${path}`, init)).json());
    }
  });

  test('a key reads only what was sent', async () => {
    @Controller()
    class Keys {
      @Post() read(
        @MapBody('constructor', optional(string)) inherited: unknown,
        @MapBody('length', optional(integer)) length: unknown,
      ) {
        return { inherited, length };
      }
    }
    const { request } = await start(Keys);
    expect(await (await request('/', post({ length: 2 }))).json()).toEqual({ length: 2 });
    expect(await (await request('/', post([1]))).json()).toEqual({});
  });

  test.each([
    { transform: true },
    { transform: true, validateCustomDecorators: true, whitelist: true },
    { validateCustomDecorators: true, whitelist: true, forbidNonWhitelisted: true },
  ])('a global ValidationPipe(%j) acts on the other parameters only', async (options) => {
    class Contact {}
    class Paging {}
    IsInt()(Paging.prototype, 'page');
    @Controller()
    class Validated {
      @Get() flag(@MapQuery('on', boolean) @Declared(Boolean) on: boolean) {
        return { on };
      }
      @Post()
      add(@MapBody(toContact) body: Contact, @Query() @Declared(Contact, Paging) paging: Paging) {
        return { body, paging };
      }
      @Post('alone') alone(@MapBody(toContact) @Declared(Contact) body: Contact) {
        return body;
      }
    }
    const { get, request } = await start(Validated, new ValidationPipe(options));
    const sent = post({ email_address: 'a@example.com' });

    expect(await get('/?on=1')).toEqual({ on: true });
    expect(await get('/?on=banana')).toMatchObject({ errors: [{ in: 'query', path: ['on'] }] });
    expect(await (await request('/alone', sent)).json()).toEqual({ contact: 'a@example.com' });
    expect(await (await request('/?page=x', sent)).json()).toMatchObject({
      message: ['page must be an integer number'],
    });
  });

  test('a pipe that edits in place changes neither the input nor the result', async () => {
    const trim = (value: unknown): unknown => {
      if (typeof value === 'string') return value.trim();
      for (const [key, entry] of Object.entries(value!)) Reflect.set(value!, key, trim(entry));
      return value;
    };
    @Controller()
    class Notes {
      @Post() add(
        @MapBody(mapper({ text: string })) whole: unknown,
        @MapBody('text', string) text: string,
        @Body() plain: unknown,
      ) {
        return { whole, text, plain };
      }
    }
    const { request } = await start(Notes, { transform: trim });
    expect(await (await request('/', post({ text: ' a ' }))).json()).toEqual({
      whole: { text: ' a ' },
      text: ' a ',
      plain: { text: 'a' },
    });
  });

  test('a pipe that replaces every argument is a 500 that says how to fix it', async () => {
    const { request, logged } = await start(Decorated, { transform: () => ({ admin: true }) });
    expect((await request('/decorator/tags?tag=a')).status).toBe(500);
    expect(String(logged[0])).toContain("when the metadata's type is 'custom'");
  });

  test("the context is the route's own, or else the application's, after the guards", async () => {
    const requestOf = (host: ExecutionContext) => host.switchToHttp().getRequest();
    const signIn = {
      canActivate: (host: ExecutionContext) => !!(requestOf(host).user = requestOf(host).query.as),
    };
    let instances = 0;
    @Controller()
    @UseGuards(signIn)
    class Signed {
      constructor() {
        instances++;
      }
      @Post() sign(
        @MapBody(toSigned) shared: unknown,
        @MapBody(toSigned, { context: (host) => host.getHandler().name }) own: unknown,
      ) {
        return [shared, own];
      }
    }
    const imports = [RemoldModule.forRoot({ context: (host) => requestOf(host).user })];
    const { request } = await serve({ imports, controllers: [Signed] }, createAdapter());
    const signedBy = async (name: string) => (await request(`/?as=${name}`, post({}))).json();

    expect(await Promise.all(['a', 'b'].map(signedBy))).toEqual([
      [{ by: 'a' }, { by: 'sign' }],
      [{ by: 'b' }, { by: 'sign' }],
    ]);
    expect(instances).toBe(1);
  });

  test('exceptionFactory makes what is thrown', async () => {
    const exceptionFactory = (error: MappingError) =>
      new UnprocessableEntityException(error.issues[0]?.code);
    @Controller()
    class Strict {
      @Get() list(@MapQuery('page', integer, { exceptionFactory }) page: number) {
        return page;
      }
    }
    const { get } = await start(Strict);
    expect(await get('/')).toMatchObject({ statusCode: 422, message: 'missing' });
  });

  test("an overriding handler's decorator replaces the inherited one", async () => {
    class Base {
      @Get() find(@MapQuery('id', integer) id: unknown) {
        return { id };
      }
    }
    @Controller()
    class ByName extends Base {
      @Get() override find(@MapQuery('id', string) id: unknown) {
        return { id };
      }
    }
    expect(await (await start(ByName)).get('/?id=ada')).toEqual({ id: 'ada' });
    expect(mappedArgumentsOf(Base, 'find')).toMatchObject([{ step: integer }]);
  });
});

test('a missing mapper is refused where the decorator is written', () => {
  expect(() => MapBody(undefined as never)).toThrow('import cycle');
  expect(() => MapParam('id' as never)).toThrow('@MapParam(key, step)');
});

test('mapped parameters are listed in their order, with their place', () => {
  class Mixed {
    handle(
      @Param('id', new MapPipe(integer)) id: number,
      @Query() plain: unknown,
      @MapQuery('on', boolean) on: boolean,
      @MapBody(toContact) body: unknown,
    ) {
      return [id, plain, on, body];
    }
  }
  expect(mappedArgumentsOf(Mixed, 'handle')).toEqual([
    { in: 'path', key: 'id', index: 0, step: integer, via: 'pipe' },
    { in: 'query', key: 'on', index: 2, step: boolean, via: 'decorator' },
    { in: 'body', index: 3, step: toContact, via: 'decorator' },
  ]);
});
