import { serveApollo } from './test/apollo';
import { Query, ResolveField, Resolver, Subscription } from '@nestjs/graphql';
import { fromContext, mapper } from '@remold/core';
import { MapResponse } from '@remold/nest';
import { expect, test } from 'vitest';

const typeDefs = `
  type Post { name: String, author: Post }
  type Query { post: Post }
  type Subscription { posted: Post }`;
const toPost = mapper({ name: fromContext(({ name }: { name: string }) => name) });
const inject = { name: 'NAME' };

@Resolver('Post')
class Posts {
  @Query('post') @MapResponse(toPost, { inject }) post() {
    return {};
  }
  @ResolveField() @MapResponse(toPost, { inject }) author() {
    return {};
  }
  @Subscription('posted', { filter: () => true })
  @MapResponse(toPost, { inject, at: 'posted' })
  async *posted() {
    yield { posted: {} };
  }
}

const providers = [Posts, { provide: 'NAME', useValue: 'ada' }];
const AUTHOR = '{ post { name author { name } } }';

test('inject serves queries, field resolvers and filtered subscriptions', async () => {
  const { ask, subscribe } = await serveApollo(
    { typeDefs, fieldResolverEnhancers: ['interceptors'] },
    { providers },
  );
  expect(await ask(AUTHOR)).toEqual({ data: { post: { name: 'ada', author: { name: 'ada' } } } });
  expect(await subscribe('subscription { posted { name } }')).toEqual([
    { data: { posted: { name: 'ada' } } },
  ]);
});

test('a field resolver without interceptors fails closed', async () => {
  const { ask } = await serveApollo({ typeDefs }, { providers });
  expect(await ask(AUTHOR)).toMatchObject({
    data: { post: { name: 'ada', author: null } },
    errors: [{ message: 'The response could not be mapped' }],
  });
});
