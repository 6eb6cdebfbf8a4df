import { platforms, post, serve } from '../test/fixtures';
import { Body, Controller, Get, Inject, Injectable, Param, Post, Query } from '@nestjs/common';
import { REQUEST } from '@nestjs/core';
import { each, email, integer, mapper, optional, string } from '@remold/core';
import { ensureProperties } from '@remold/core/helpers';
import { MapPipe, MapResponse, RemoldModule } from '@remold/nest';
import { describe, expect, test } from 'vitest';

const toContact = mapper({ contact: ['email_address', email], age: optional(integer) });
const toSigned = mapper({ by: ['.', (_: unknown, viewer: unknown) => viewer] });

@Injectable()
class SignedPipe extends MapPipe<typeof toSigned> {
  constructor(@Inject(REQUEST) request: { headers: Record<string, string> }) {
    super(toSigned, { context: () => request.headers['x-viewer'] });
  }
}

@Controller()
class Contacts {
  @Post('one') one(@Body(new MapPipe(toContact)) body: unknown) {
    return body;
  }
  @Post('list') list(@Body(new MapPipe(each(toContact))) body: unknown) {
    return body;
  }
  @Get('tags') tags(@Query(new MapPipe(mapper({ tags: ['tag', each(string)] }))) query: unknown) {
    return query;
  }
  @Get('items/:id')
  item(
    @Param('id', new MapPipe(integer)) id: number,
    @Query('page', new MapPipe(optional(integer))) page?: number,
  ) {
    return { id, page };
  }
}

@Controller()
class Signed {
  @Post('signed') signed(@Body(SignedPipe) body: unknown) {
    return body;
  }
}

describe.each(platforms)('on $platform', ({ createAdapter }) => {
  const start = () => serve({ controllers: [Contacts, Signed] }, createAdapter());

  test('maps bodies, queries and parameters', async () => {
    const { request, get } = await start();
    const sent = { email_address: 'a@example.com', admin: true };
    expect(await (await request('/one', post(sent))).json()).toEqual({ contact: 'a@example.com' });
    expect(await (await request('/list', post([sent]))).json()).toEqual([
      { contact: 'a@example.com' },
    ]);
    expect(await get('/tags?tag=a')).toEqual({ tags: ['a'] });
    expect(await get('/items/7?page=2')).toEqual({ id: 7, page: 2 });
    expect(await get('/items/7')).toEqual({ id: 7 });
  });

  test('answers with every issue, under the keys that were sent', async () => {
    const response = await (await start()).request('/one', post({ age: 'old' }));
    expect(response.status).toBe(400);
    expect(await response.json()).toEqual({
      statusCode: 400,
      error: 'Bad Request',
      message: ['email_address: is required', 'age: must be an integer'],
      errors: [
        {
          in: 'body',
          code: 'missing',
          reason: 'missing',
          params: {},
          path: ['email_address'],
          message: 'is required',
        },
        {
          in: 'body',
          code: 'invalid_value',
          reason: 'format',
          params: { expected: 'integer' },
          path: ['age'],
          message: 'must be an integer',
        },
      ],
    });
  });

  test('names the key of a single value', async () => {
    const { get } = await start();
    expect(await get('/items/x')).toMatchObject({ errors: [{ in: 'params', path: ['id'] }] });
    expect(await get('/items/7?page=x')).toMatchObject({
      errors: [{ in: 'query', path: ['page'] }],
    });
  });

  test.each([[undefined], [[]]])('refuses the body %j', async (body) => {
    expect((await (await start()).request('/one', post(body))).status).toBe(400);
  });

  test('accepts a hand-written mapper, whose error keeps its field', async () => {
    const toTag = (raw: { label?: string }) => {
      ensureProperties(raw, ['label']);
      return { name: raw.label };
    };
    @Controller()
    class Tags {
      @Post() @MapResponse(toTag) add(@Body(new MapPipe(toTag)) tag: { name: string }) {
        return { label: tag.name, secret: 1 };
      }
    }
    const { request } = await serve({ controllers: [Tags] }, createAdapter());
    expect(await (await request('/', post({ label: 'a' }))).json()).toEqual({ name: 'a' });
    expect(await (await request('/', post({}))).json()).toMatchObject({
      errors: [{ code: 'missing', path: ['label'] }],
    });
  });

  test("uses the application's context, unless it has its own", async () => {
    @Controller()
    class Shared {
      @Post() sign(
        @Body(new MapPipe(toSigned)) shared: unknown,
        @Body(new MapPipe(toSigned, { context: () => 'own' })) own: unknown,
      ) {
        return [shared, own];
      }
    }
    const imports = [
      RemoldModule.forRoot({ context: (host) => host.switchToHttp().getRequest().query.as }),
    ];
    const { request } = await serve({ imports, controllers: [Shared] }, createAdapter());
    const signedBy = async (name: string) => (await request(`/?as=${name}`, post({}))).json();
    expect(await Promise.all(['a', 'b'].map(signedBy))).toEqual([
      [{ by: 'a' }, { by: 'own' }],
      [{ by: 'b' }, { by: 'own' }],
    ]);
  });

  test('gets its context from a request scope', async () => {
    const { request } = await start();
    const signedBy = async (viewer: string) => {
      const headers = { 'content-type': 'application/json', 'x-viewer': viewer };
      return (await request('/signed', { ...post({}), headers })).json();
    };
    expect(await Promise.all(['a', 'b'].map(signedBy))).toEqual([{ by: 'a' }, { by: 'b' }]);
  });
});
