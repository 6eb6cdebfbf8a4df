import { post, serve } from '../test/fixtures';
import { ApolloDriver } from '@nestjs/apollo';
import { GraphQLModule, Query, Resolver } from '@nestjs/graphql';
import { integer, optional } from '@remold/core';
import { MapQuery } from '@remold/nest';
import { expect, test } from 'vitest';

test('outside HTTP, a parameter decorator fails and points to MapPipe', async () => {
  @Resolver()
  class Pages {
    @Query('page') page(@MapQuery('page', optional(integer)) page?: number) {
      return page;
    }
  }
  const typeDefs = 'type Query { page(page: Int): Int }';
  const { request } = await serve({
    imports: [GraphQLModule.forRoot({ driver: ApolloDriver, typeDefs })],
    providers: [Pages],
  });

  const response = await request('/graphql', post({ query: '{ page(page: 1) }' }));
  expect(await response.json()).toMatchObject({
    errors: [{ message: '@MapQuery reads an HTTP request. For graphql, use MapPipe' }],
  });
});
