import { platforms, post, serve } from '../test/fixtures';
import { ApolloDriver } from '@nestjs/apollo';
import { Controller, Get, Post, Query, type DynamicModule } from '@nestjs/common';
import {
  Args,
  GraphQLModule,
  Query as GraphqlQuery,
  Resolver,
  Subscription,
} from '@nestjs/graphql';
import { fromContext, integer, mapper, string } from '@remold/core';
import {
  MapBody,
  MapParam,
  MapPipe,
  MapQuery,
  RemoldModule,
  type RemoldSettings,
} from '@remold/nest';
import { describe, expect, test } from 'vitest';
import { serveApollo } from '../graphql/test/apollo';

const page = integer.with({ min: 1 });
const tooSmall = { code: 'invalid_value', reason: 'too_small', params: { min: 1 }, path: ['page'] };

const message: RemoldSettings['message'] = (issue, request) =>
  request.headers['accept-language'] === 'de'
    ? `${issue.in}.${issue.path} ab ${issue.params.min}`
    : issue.message;

function inGerman(body?: unknown): RequestInit {
  const init = post(body);
  return { ...init, headers: { ...init.headers, 'accept-language': 'de' } };
}

@Controller()
class Pages {
  @Post('body') body(@MapBody(mapper({ serverName: ['page', page] })) value: unknown) {
    return value;
  }
  @Post('query') query(@MapQuery('page', page) value: unknown) {
    return value;
  }
  @Post('params/:page') params(@MapParam('page', page) value: unknown) {
    return value;
  }
  @Post('pipe') pipe(@Query('page', new MapPipe(page)) value: unknown) {
    return value;
  }
}

describe.each(platforms)('on $platform', ({ createAdapter }) => {
  const start = (...imports: DynamicModule[]) =>
    serve({ imports, controllers: [Pages] }, createAdapter());

  test.each([
    ['forRoot', () => RemoldModule.forRoot({ message })],
    ['forRootAsync', () => RemoldModule.forRootAsync({ useFactory: async () => ({ message }) })],
  ])('the message of %s applies to every decorator and pipe', async (_name, module) => {
    const { request } = await start(module());
    for (const [path, part] of [
      ['/body', 'body'],
      ['/query?page=0', 'query'],
      ['/params/0', 'params'],
      ['/pipe?page=0', 'query'],
    ] as const) {
      expect(await (await request(path, inGerman({ page: 0 }))).json()).toEqual({
        statusCode: 400,
        error: 'Bad Request',
        message: [`page: ${part}.page ab 1`],
        errors: [{ in: part, ...tooSmall, message: `${part}.page ab 1` }],
      });
      expect(await (await request(path, post({ page: 0 }))).text()).not.toContain(' ab 1');
    }
  });

  test.each([
    ['throws', () => JSON.parse('hunter2')],
    ['returns no text', () => ({ secret: 'hunter2' }) as never],
  ])('sends the built-in message if it %s', async (_case, message) => {
    const answer = async (...imports: DynamicModule[]) => {
      const { request } = await start(...imports);
      return (await request('/params/0', post())).json();
    };
    expect(await answer(RemoldModule.forRoot({ message }))).toEqual(await answer());
  });

  test.each<[string, () => unknown]>([
    ['throws', () => JSON.parse('hunter2')],
    ['returns a bad value', () => 'hunter2'],
    ['returns nothing', () => undefined],
  ])('a fromContext that %s is a plain 500, beside a bad value too', async (_case, read) => {
    const signed = mapper({ text: string, authorId: fromContext(read, integer) });
    const exceptionFactory = () => new Error('for bad requests only');
    @Controller()
    class Comments {
      @Get('decorator') decorator(@MapQuery(signed) value: unknown) {
        return value;
      }
      @Get('pipe') pipe(@Query(new MapPipe(signed, { exceptionFactory })) value: unknown) {
        return value;
      }
    }
    const imports = [RemoldModule.forRoot({ context: () => ({}) })];
    const { get, logged } = await serve({ imports, controllers: [Comments] }, createAdapter());
    for (const path of ['/decorator?text=a', '/decorator', '/pipe?text=a', '/pipe']) {
      expect(await get(path)).toEqual({ statusCode: 500, message: 'Internal server error' });
      expect(logged.pop()).toHaveProperty('cause.message', expect.stringContaining('authorId'));
    }
  });
});

describe('a GraphQL argument', () => {
  @Resolver()
  class Paging {
    @GraphqlQuery('page') page(@Args('page', new MapPipe(page)) value: number) {
      return value;
    }
    @Subscription('pages') pages(@Args('page', new MapPipe(page)) value: number) {
      return value;
    }
  }
  const typeDefs =
    'type Query { page(page: Int): Int } type Subscription { pages(page: Int): Int }';

  test("gets its message from the query's request", async () => {
    const { request } = await serve({
      imports: [
        GraphQLModule.forRoot({ driver: ApolloDriver, typeDefs, context: () => ({}) }),
        RemoldModule.forRoot({ message }),
      ],
      providers: [Paging],
    });
    const response = await request('/graphql', inGerman({ query: '{ page(page: 0) }' }));
    const errors = [{ ...tooSmall, message: expect.stringMatching(/page ab 1$/) }];
    expect(await response.json()).toMatchObject({
      errors: [{ extensions: { originalError: { errors } } }],
    });
  });

  test('of a subscription gets the request that opened the socket', async () => {
    const seen: unknown[] = [];
    const message: RemoldSettings['message'] = (_issue, request, host) =>
      void seen.push([request.headers.upgrade, host.getType()]);
    const { subscribe } = await serveApollo(
      { typeDefs },
      { imports: [RemoldModule.forRoot({ message })], providers: [Paging] },
    );
    await subscribe('subscription { pages(page: 0) }');
    expect(seen).toEqual([['websocket', 'graphql']]);
  });
});
