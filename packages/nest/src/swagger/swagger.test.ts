import 'reflect-metadata';
import { fileURLToPath } from 'node:url';
import {
  Body,
  Controller,
  Get,
  HttpCode,
  Inject,
  Injectable,
  Param,
  Patch,
  Post,
  Query,
  Redirect,
  Res,
  Sse,
} from '@nestjs/common';
import { NestFactory, REQUEST } from '@nestjs/core';
import {
  ApiBody,
  ApiExtraModels,
  ApiNotFoundResponse,
  ApiOkResponse,
  ApiProperty,
  ApiQuery,
  ApiSchema,
  DocumentBuilder,
  SwaggerModule,
} from '@nestjs/swagger';
import { validate } from '@readme/openapi-parser';
import { bigint, each, integer, lazy, mapper, optional, string, withDefault } from '@remold/core';
import { withJsonSchema } from '@remold/core/contract';
import { MapPipe, MapResponse, SkipMapping } from '@remold/nest';
import { build } from 'esbuild';
import { expect, onTestFinished, test } from 'vitest';
import { moduleOf } from '../test/fixtures';

const toUser = mapper({ id: integer, name: ['user_name', string] }, { name: 'User' });
const ref = (name: string) => ({ $ref: `#/components/schemas/${name}` });
const user = ref('User');
const users = { type: 'array', items: user };
const json = (schema: unknown) => ({ 'application/json': { schema } });
const sends = (schema: unknown, description = '') => ({ description, content: json(schema) });
const nothing = { description: '' };

/** The document of a real application, which must pass the validator. */
async function documentOf(...controllers: (new () => unknown)[]) {
  const app = await NestFactory.create(moduleOf({ controllers }), {
    logger: false,
    abortOnError: false,
  });
  const make = () =>
    JSON.stringify(SwaggerModule.createDocument(app, new DocumentBuilder().build()));
  const text = make();
  expect(make()).toBe(text);
  await app.close();
  expect(await validate(JSON.parse(text))).toMatchObject({ valid: true });
  const { paths, components } = JSON.parse(text);
  const operations: Record<string, ReturnType<typeof JSON.parse>> = {};
  for (const path in paths) operations[path.slice(1)] = Object.values(paths[path])[0];
  const responses = Object.fromEntries(
    Object.entries(operations).map(([path, { responses }]) => [path, responses]),
  );
  return { operations, responses, schemas: components.schemas };
}

test('documents the nearest mapper under the real status, and nothing that is not mapped JSON', async () => {
  @MapResponse(toUser)
  @Controller()
  class Routes {
    @Get('get') get() {}
    @Post('post') post() {}
    @HttpCode(202) @Post('above') @MapResponse(string) above() {}
    @MapResponse(string) @Post('below') @HttpCode(202) below() {}
    @HttpCode(204) @Post('empty') empty() {}
    @SkipMapping() @Get('skip') skip() {}
    @Redirect('/get') @Get('redirect') redirect() {}
    @Sse('events') events() {}
    @Get('raw') raw(@Res() response: unknown) {
      return response;
    }
  }
  const { responses, schemas } = await documentOf(Routes);

  expect(responses).toEqual({
    get: { 200: sends(user) },
    post: { 201: sends(user) },
    above: { 202: sends({ type: 'string' }) },
    below: { 202: sends({ type: 'string' }) },
    empty: { 204: nothing },
    skip: { 200: nothing },
    redirect: { 200: nothing },
    events: { 200: nothing },
    raw: { 200: nothing },
  });
  expect(Object.keys(schemas)).toEqual(['User']);
  expect(schemas.User).toMatchObject({ required: ['id', 'name'] });
});

test('documents lists and envelopes', async () => {
  @Controller()
  class Routes {
    @Get('many') @MapResponse(toUser, { many: true }) many() {}
    @Get('each') @MapResponse(each(toUser), { many: true }) each() {}
    @Get('method') @MapResponse(toUser.many) method() {}
    @Get('typed') @MapResponse(toUser) @Reflect.metadata('design:returntype', Array) typed() {}
    @Get('said') @MapResponse(toUser) @ApiOkResponse({ isArray: true }) said() {}
    @Get('page') @MapResponse(toUser, { at: 'data.items', many: true }) page() {}
    @Get('edges') @MapResponse(toUser, { at: 'edges[*].node' }) edges() {}
  }
  const { responses } = await documentOf(Routes);
  const under = (key: string, schema: unknown) => ({
    type: 'object',
    properties: { [key]: schema },
    required: [key],
  });

  for (const path of ['many', 'each', 'method', 'typed', 'said']) {
    expect(responses[path], path).toEqual({ 200: sends(users) });
  }
  expect(responses.page[200]).toEqual(sends(under('data', under('items', users))));
  expect(responses.edges[200]).toEqual(
    sends(under('edges', { type: 'array', items: under('node', user) })),
  );
});

test("keeps the user's descriptions and schemas, in any order", async () => {
  @Controller()
  class Routes {
    @ApiOkResponse({ description: 'Found' }) @MapResponse(toUser) @Get('above') above() {}
    @MapResponse(toUser) @ApiOkResponse({ description: 'Found' }) @Get('below') below() {}
    @ApiOkResponse({ type: Number }) @MapResponse(toUser) @Get('type') type() {}
    @MapResponse(toUser) @ApiOkResponse({ schema: { type: 'number' } }) @Get('schema') schema() {}
    @ApiNotFoundResponse() @MapResponse(toUser) @Get('error') error() {}
  }

  expect((await documentOf(Routes)).responses).toEqual({
    above: { 200: sends(user, 'Found') },
    below: { 200: sends(user, 'Found') },
    type: { 200: sends({ type: 'number' }) },
    schema: { 200: sends({ type: 'number' }) },
    error: { 200: sends(user), 404: nothing },
  });
});

test('no shape overwrites another of the same name', async () => {
  const toItem = mapper({ code: ['sku', string] }, { name: 'Item' });
  @Controller()
  class Routes {
    @Post('a') @MapResponse(toItem) a(@Body(new MapPipe(toItem)) item: unknown) {
      return item;
    }
    @Get('b') @MapResponse(mapper({ id: integer }, { name: 'Item' })) b() {}
  }
  const { operations, responses, schemas } = await documentOf(Routes);

  expect(operations.a.requestBody).toEqual({ required: true, content: json(ref('ItemInput')) });
  expect([responses.a[201], responses.b[200]]).toEqual([sends(ref('Item')), sends(ref('Item_2'))]);
  expect(schemas).toMatchObject({
    Item: { required: ['code'] },
    ItemInput: { required: ['sku'] },
    Item_2: { required: ['id'] },
  });
});

test('a mapper uses no name of a class or an enum, in whichever controller and order', async () => {
  @ApiSchema({ name: 'Renamed' })
  class Extra {}
  class Nested {
    @ApiProperty({ enum: ['a'], enumName: 'Level' }) level!: string;
  }
  class OrderInput {
    @ApiProperty({ type: () => [Nested] }) parts!: Nested[];
  }
  const named = (name: string) => mapper({ id: integer }, { name });
  @ApiExtraModels(Extra)
  @Controller()
  class Plain {
    @Post('plain') @Reflect.metadata('design:paramtypes', [OrderInput]) add(@Body() body: unknown) {
      return body;
    }
  }
  @Controller()
  class Mapped {
    @Post('mapped')
    @MapResponse(mapper({ a: named('Renamed'), b: named('Nested'), c: named('Level') }))
    add(@Body(new MapPipe(named('Order'))) body: unknown) {
      return body;
    }
  }

  for (const { schemas } of [await documentOf(Plain, Mapped), await documentOf(Mapped, Plain)]) {
    for (const name of ['Renamed', 'Nested', 'Level', 'OrderInput']) {
      expect(schemas[name], name).not.toHaveProperty('properties.id');
      expect(schemas[`${name}_2`], name).toHaveProperty('properties.id');
    }
  }
});

test("with no compiled file to read, only a lowest, bare response counts as the plugin's", async () => {
  class Account {
    static _OPENAPI_METADATA_FACTORY = () => ({ hash: { type: () => String } });
  }
  class Plain {}
  @MapResponse(toUser)
  @Controller()
  class Routes {
    @Get('bare') @ApiOkResponse({ type: [Account] }) bare() {}
    @Get('said') @ApiOkResponse({ type: Account, description: 'Mine' }) said() {}
    @ApiOkResponse({ type: Account }) @Get('above') above() {}
    @Get('plain') @ApiOkResponse({ type: Plain }) plain() {}
  }

  expect((await documentOf(Routes)).responses).toEqual({
    bare: { 200: sends(users) },
    said: { 200: sends(ref('Account'), 'Mine') },
    above: { 200: sends(ref('Account')) },
    plain: { 200: sends(ref('Plain')) },
  });
});

test("a bigint is decimal text, unless the application's toJSON returns something else", async () => {
  const documented = async () => {
    @Controller()
    class Routes {
      @Get('id') @MapResponse(bigint) id() {}
    }
    return (await documentOf(Routes)).responses.id[200];
  };
  const digits = { type: 'string', pattern: '^-?[0-9]+$' };
  expect(await documented()).toEqual(sends(digits));

  onTestFinished(() => void Reflect.deleteProperty(BigInt.prototype, 'toJSON'));
  Reflect.set(BigInt.prototype, 'toJSON', function (this: bigint) {
    return Number(this);
  });
  expect(await documented()).toEqual(sends({ anyOf: [digits, { type: 'integer' }] }));
});

test('a nested query path is a deepObject, unless the user chose a style', async () => {
  const toFilter = mapper({
    min: ['price?.min', integer],
    x: ['at.x', integer],
    q: optional(string),
  });
  @SkipMapping()
  @Controller()
  class Routes {
    @Get('find') @ApiQuery({ name: 'at', style: 'form' }) find(
      @Query(new MapPipe(toFilter)) query: unknown,
    ) {
      return query;
    }
  }
  const parameters: { name: string; style?: string }[] = (await documentOf(Routes)).operations.find
    .parameters;

  expect(parameters.map(({ name, style }) => [name, style])).toEqual([
    ['price', 'deepObject'],
    ['at', 'form'],
    ['q', undefined],
  ]);
});

test('makes no schema before the document is made', async () => {
  let calls = 0;
  const later = lazy((): typeof toUser => (calls++, toUser));
  @Controller()
  class Routes {
    @Get('a') @MapResponse(later) a(@Query(new MapPipe(later)) query: unknown) {
      return query;
    }
  }
  const app = await NestFactory.create(moduleOf({ controllers: [Routes] }), { logger: false });
  await (await app.init()).close();

  expect(calls).toBe(0);
  expect((await documentOf(Routes)).responses.a[200]).toEqual(sends(user));
});

test('documents an inherited handler, unless its controllers disagree', async () => {
  const base = () => {
    class Base {
      @Get() get() {}
    }
    return Base;
  };
  const Shared = base();
  @Controller('a')
  @MapResponse(toUser)
  class A extends base() {}
  @Controller('b')
  @MapResponse(toUser)
  class B extends Shared {}
  @Controller('c')
  @MapResponse(string)
  class C extends Shared {}

  expect((await documentOf(A, B, C)).responses).toEqual({
    a: { 200: sends(user) },
    b: { 200: nothing },
    c: { 200: nothing },
  });
});

test('documents what goes through a MapPipe', async () => {
  const toFilter = mapper(
    { perPage: withDefault(integer, 20), tag: each(string) },
    { name: 'Filter', sourceCase: 'snake' },
  );
  @Injectable()
  class ScopedPipe extends MapPipe {
    static override readonly mapper = toUser;
    constructor(@Inject(REQUEST) request: unknown) {
      super(toUser, { context: () => request });
    }
  }
  const typed = (...types: unknown[]) => Reflect.metadata('design:paramtypes', types);
  @SkipMapping()
  @Controller()
  class Routes {
    @Get('find/:id')
    @ApiQuery({ name: 'tag', description: 'Any of these' })
    @typed(Number, Object, Array)
    find(
      @Param('id', new MapPipe(integer)) id: number,
      @Query(new MapPipe(toFilter)) filter: unknown,
      @Query('ids', new MapPipe(optional(each(integer)))) ids: number[],
    ) {
      return [id, filter, ids];
    }
    @Patch('scoped') @ApiBody({ description: 'Changes' }) scoped(@Body(ScopedPipe) body: unknown) {
      return body;
    }
    @Post('key') key(@Body('user', new MapPipe(toUser)) body: unknown) {
      return body;
    }
    @Post('own') @ApiBody({ schema: { type: 'number' } }) own(
      @Body(new MapPipe(toUser)) body: unknown,
    ) {
      return body;
    }
    @Post('native') @typed(Object) native(@Body({ schema: withJsonSchema(toUser) }) body: unknown) {
      return body;
    }
  }
  const { operations } = await documentOf(Routes);
  const bodyOf = (path: string) => operations[path].requestBody.content['application/json'].schema;

  expect(operations['find/{id}'].parameters).toMatchObject([
    { in: 'path', name: 'id', required: true, schema: { type: 'integer' } },
    { in: 'query', name: 'ids', required: false, schema: { items: { type: 'integer' } } },
    { in: 'query', name: 'per_page', required: false, schema: { default: 20 } },
    { in: 'query', name: 'tag', required: true, description: 'Any of these' },
  ]);
  expect(operations.scoped.requestBody).toEqual({
    required: true,
    description: 'Changes',
    content: json(ref('UserInput')),
  });
  expect(bodyOf('key')).toMatchObject({ properties: { user: ref('UserInput') } });
  expect(bodyOf('own')).toEqual({ type: 'number' });
  expect(bodyOf('native')).toMatchObject({ required: ['id', 'user_name'] });
});

test.each(['esm', 'cjs'] as const)(
  'the %s bundle does not need @nestjs/swagger',
  async (format) => {
    const { metafile } = await build({
      entryPoints: [fileURLToPath(new URL('../index.ts', import.meta.url))],
      bundle: true,
      external: ['@nestjs/*', 'rxjs'],
      format,
      platform: 'node',
      metafile: true,
      write: false,
    });
    const imports = Object.values(metafile.outputs).flatMap(({ imports }) =>
      imports.map(({ path }) => path),
    );

    expect(imports).toContain('@nestjs/common');
    expect(imports.join()).not.toContain('swagger');
  },
);
