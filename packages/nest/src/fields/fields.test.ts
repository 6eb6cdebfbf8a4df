import { isNest12, moduleOf, platforms, serve } from '../test/fixtures';
import { CacheInterceptor, CacheKey, CacheModule } from '@nestjs/cache-manager';
import { Controller, Get, Sse, UseInterceptors, ValidationPipe } from '@nestjs/common';
import { APP_INTERCEPTOR, NestFactory } from '@nestjs/core';
import { DocumentBuilder, SwaggerModule } from '@nestjs/swagger';
import { validate } from '@readme/openapi-parser';
import {
  each,
  integer,
  load,
  mapper,
  onRequest,
  optional,
  string,
  visibleIf,
  type AnyStep,
} from '@remold/core';
import {
  ActiveMapper,
  MappingInterceptor,
  MapQuery,
  MapResponse,
  RemoldModule,
  SkipMapping,
} from '@remold/nest';
import { of } from 'rxjs';
import { beforeEach, describe, expect, onTestFinished, test, vi } from 'vitest';

const handled = vi.fn();
const fetchTags = vi.fn(
  (ids: number[]) => new Map(ids.map((id) => [id, [{ label: 'new', secret: 1 }]])),
);
beforeEach(() => void vi.clearAllMocks());

const toAuthor = mapper({ name: string, required: integer }, { name: 'Author' });
const toPost = mapper(
  {
    id: integer,
    title: string,
    author: toAuthor,
    tags: onRequest(['id', load(fetchTags), each({ label: string })]),
  },
  { name: 'Post' },
);
const toDraft = mapper({ id: integer, note: visibleIf(() => false, string) });
const author = { name: 'ada', required: 1 };
const whole = { id: 1, title: 'Hi', author };
const row = { ...whole, note: 'hunter2' };
const tags = [{ label: 'new' }];

@Controller()
@MapResponse(toPost, { fields: true })
class Posts {
  @Get('post') post(@ActiveMapper() active: AnyStep) {
    handled(active);
    return row;
  }
  @Get('page')
  @MapResponse(toPost, { fields: true, at: 'items', many: true })
  page(@MapQuery(mapper({ page: optional(integer) }, { unknownKeys: 'error' })) query: object) {
    return { items: [row], ...query };
  }
  @Get('plain') @MapResponse(toPost) plain(@ActiveMapper() active: AnyStep) {
    handled(active);
    return row;
  }
  @Get('draft') @MapResponse(toDraft, { fields: true }) draft() {
    return row;
  }
  @Get('cached')
  @MapResponse(toPost, { fields: true })
  @UseInterceptors(CacheInterceptor)
  cached() {
    return row;
  }
  @Get('skipped') @SkipMapping() skipped(@ActiveMapper() active: AnyStep) {
    handled(active);
  }
  @Sse('events') events() {
    return of({ data: row });
  }
}

describe.each(platforms)('on $platform', ({ createAdapter }) => {
  const start = (settings = {}) =>
    serve(
      {
        controllers: [Posts],
        imports: [CacheModule.register(), RemoldModule.forRoot({ sealed: true, ...settings })],
      },
      createAdapter(),
      (app) =>
        app.useGlobalPipes(new ValidationPipe({ transform: true, validateCustomDecorators: true })),
    );

  test('the client chooses the fields', async () => {
    const { get, request } = await start();

    expect(await get('/post')).toEqual(whole);
    expect(await get('/post?fields=id,author.name')).toEqual({ id: 1, author: { name: 'ada' } });
    expect(await get('/post?fields=id&fields=title')).toEqual({ id: 1, title: 'Hi' });
    expect(await get('/page?fields=id&page=2')).toEqual({ items: [{ id: 1 }], page: 2 });
    expect(await get('/plain?fields=id&include=tags')).toEqual(whole);
    expect(await (await request('/events?fields=id')).text()).toContain('data: {"id":1}\n');
    expect(fetchTags).not.toHaveBeenCalled();

    expect(await get('/post?include=tags')).toEqual({ ...whole, tags });
    expect(await get('/post?fields=tags')).toEqual({ tags });
  });

  test("the names are those of the handler's mapper, where visibleIf still decides", async () => {
    const { get } = await start();

    expect(await get('/draft?fields=id,note')).toEqual({ id: 1 });
    expect(await get('/draft?fields=title')).toMatchObject({ statusCode: 400 });
  });

  test.each([
    ['fields=id,note', 'fields'],
    ['include=note', 'include'],
    [`fields=${'id,'.repeat(1000)}id`, 'fields'],
  ])('a bad selection is a 400 before the handler runs (%#)', async (query, key) => {
    const { get } = await start({ message: () => 'In our words' });

    expect(await get(`/post?${query}`)).toEqual({
      statusCode: 400,
      error: 'Bad Request',
      message: [`${key}: In our words`],
      errors: [
        {
          in: 'query',
          code: expect.any(String),
          reason: expect.any(String),
          params: expect.any(Object),
          path: [key],
          message: 'In our words',
        },
      ],
    });
    expect(handled).not.toHaveBeenCalled();
  });

  test('@ActiveMapper() is the narrowed mapper, or the plain one', async () => {
    const { get, logged } = await start();
    await get('/post?fields=title');
    await get('/plain?fields=title');
    const [narrowed, plain] = handled.mock.calls.flat();

    expect(narrowed(row)).toEqual({ title: 'Hi' });
    expect(plain).toBe(toPost);
    expect(await get('/skipped')).toMatchObject({ statusCode: 500 });
    expect(String(logged)).toContain(
      'Posts.skipped takes @ActiveMapper(), but has no @MapResponse',
    );
  });

  test('a cache keeps each selection apart', async () => {
    const { get } = await start();
    for (const key of ['id', 'title', 'id', 'title'] as const) {
      expect(await get(`/cached?fields=${key}`)).toEqual({ [key]: row[key] });
    }
  });

  test('a global interceptor accepts the option too', async () => {
    @Controller()
    class Bare {
      @Get() post(@ActiveMapper() active: (row: unknown) => unknown) {
        handled(active(row));
        return row;
      }
    }
    const useValue = new MappingInterceptor(toPost, { fields: true });
    const { get } = await serve(
      { controllers: [Bare], providers: [{ provide: APP_INTERCEPTOR, useValue }] },
      createAdapter(),
    );

    expect(await get('/?fields=id')).toEqual({ id: 1 });
    expect(handled.mock.calls).toEqual([[{ id: 1 }]]);
  });
});

test('a sealed application does not start with one cache key for all selections', async () => {
  @Controller()
  @UseInterceptors(CacheInterceptor)
  class Keyed {
    @Get() @CacheKey('post') @MapResponse(toPost, { fields: true }) post() {}
  }
  const imports = [CacheModule.register(), RemoldModule.forRoot({ sealed: true })];

  await expect(serve({ controllers: [Keyed], imports })).rejects.toThrow(
    'Keyed.post has a fixed @CacheKey',
  );
});

test.runIf(isNest12)('Swagger shows both parameters, and no key as required', async () => {
  const app = await NestFactory.create(
    moduleOf({ controllers: [Posts], imports: [CacheModule.register()] }),
    { logger: false },
  );
  onTestFinished(() => app.close());
  const document = SwaggerModule.createDocument(app, new DocumentBuilder().build());
  const { paths, components } = JSON.parse(JSON.stringify(document));
  const sent = (path: string) => paths[path].get.responses[200].content['application/json'].schema;
  const text = { in: 'query', required: false, schema: { type: 'string' } };
  const partialPost = { $ref: '#/components/schemas/PartialPost' };

  expect(paths['/post'].get.parameters).toEqual([
    { ...text, name: 'fields', description: expect.stringContaining('`author.name`') },
    { ...text, name: 'include', description: expect.stringContaining('Names: `tags`') },
  ]);
  expect(paths['/plain'].get.parameters).toEqual([]);
  expect(sent('/post')).toEqual(partialPost);
  expect(sent('/page')).toMatchObject({
    required: ['items'],
    properties: { items: { items: partialPost } },
  });

  const { Post, PartialPost, PartialAuthor } = components.schemas;
  expect(Post.required).toEqual(['id', 'title', 'author']);
  expect(JSON.stringify([PartialPost, PartialAuthor])).not.toContain('"required":[');
  expect(Object.keys(PartialAuthor.properties)).toEqual(['name', 'required']);
  expect(await validate(JSON.parse(JSON.stringify(document)))).toMatchObject({ valid: true });
});
