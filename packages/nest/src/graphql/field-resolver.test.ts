import { author, forAdmin, forGuest, roleOf, serveApollo, toAuthor } from './test/apollo';
import { Injectable, Scope, UseInterceptors, type NestInterceptor } from '@nestjs/common';
import { Parent, Query, ResolveField, Resolver, type FieldMiddleware } from '@nestjs/graphql';
import { mapper, string } from '@remold/core';
import { MapResponse, SkipMapping } from '@remold/nest';
import { of, tap } from 'rxjs';
import { describe, expect, test } from 'vitest';

const typeDefs = `
  enum State { DRAFT }
  type Author { name: String, email: String, password: String }
  type Post { title: String, author: Author, authors: [Author], tags: [String!]!, state: State, rank: String }
  type Query { post: Post }`;
const AUTHOR = '{ post { author { name email password } } }';
const mapAuthor = () => MapResponse(toAuthor, { context: roleOf });
const toPost = mapper({ title: 'post_title' });

@Resolver()
class Posts {
  @Query('post') post() {
    return {};
  }
}

/** Replaces the method and keeps its metadata, as a tracing decorator does. */
const Traced: MethodDecorator = (_target, _key, descriptor: PropertyDescriptor) => {
  const original = descriptor.value;
  descriptor.value = function (...args: unknown[]) {
    return original.apply(this, args);
  };
  for (const key of Reflect.getMetadataKeys(original)) {
    Reflect.defineMetadata(key, Reflect.getMetadata(key, original), descriptor.value);
  }
};

describe.each([[[]], [['guards' as const]], [['interceptors' as const]]])(
  'with fieldResolverEnhancers %j',
  (fieldResolverEnhancers) => {
    const start = (...providers: (new () => object)[]) =>
      serveApollo({ typeDefs, fieldResolverEnhancers }, { providers });

    test.each([
      ['above', () => [mapAuthor(), ResolveField()]],
      ['below', () => [ResolveField(), mapAuthor()]],
      ['under a wrapper', () => [ResolveField(), Traced, mapAuthor()]],
      ['over another', () => [mapAuthor(), MapResponse(toPost), ResolveField()]],
    ])('a mapper %s maps once, for each viewer', async (_, decorators) => {
      @Resolver('Post')
      class Fields {
        author() {
          return author;
        }
      }
      const { prototype } = Fields;
      const method = Object.getOwnPropertyDescriptor(prototype, 'author');
      const decorated = Reflect.decorate(decorators(), prototype, 'author', method);
      Object.defineProperty(prototype, 'author', decorated);
      const { ask } = await start(Posts, Fields);

      expect(await ask(AUTHOR, 'admin')).toEqual({ data: { post: { author: forAdmin } } });
      expect(await ask(AUTHOR)).toEqual({ data: { post: { author: forGuest } } });
    });

    test('an inherited, request-scoped resolver may return an observable of a list', async () => {
      class Base {
        @ResolveField() @mapAuthor() authors() {
          return of([author, author]);
        }
      }
      @Resolver('Post')
      @Injectable({ scope: Scope.REQUEST })
      class Fields extends Base {}
      const { ask } = await start(Posts, Fields);

      expect(await ask('{ post { authors { name email password } } }')).toEqual({
        data: { post: { authors: [forGuest, forGuest] } },
      });
    });

    test('a failure sends neither the row nor the cause', async () => {
      @Resolver('Post')
      class Fields {
        @ResolveField() @mapAuthor() async author() {
          return { ...author, email: { password: 'hunter2' } };
        }
      }
      const answer = await (await start(Posts, Fields)).ask(AUTHOR, 'admin');

      expect(answer).toMatchObject({
        data: { post: { author: null } },
        errors: [{ message: 'The response could not be mapped' }],
      });
      expect(JSON.stringify(answer)).not.toContain('hunter2');
    });

    test("a class's mapper leaves scalars and enums alone, and @Parent() is mapped", async () => {
      @Resolver('Post')
      @MapResponse(toPost)
      class Fields {
        @Query('post') post() {
          return { post_title: 'Notes', secret: 1 };
        }
        @ResolveField() tags(@Parent() post: object) {
          return Object.keys(post);
        }
        @ResolveField() state() {
          return 'DRAFT';
        }
        @ResolveField() @MapResponse(string) rank() {
          return 7;
        }
        @ResolveField() @mapAuthor() author() {
          return author;
        }
        @ResolveField() @SkipMapping() authors() {
          return [{ name: 'bob' }];
        }
      }
      const { ask } = await start(Fields);

      const query = '{ post { title tags state rank author { name } authors { name } } }';
      expect((await ask(query)).data.post).toEqual({
        title: 'Notes',
        tags: ['title'],
        state: 'DRAFT',
        rank: '7',
        author: { name: 'ada' },
        authors: [{ name: 'bob' }],
      });
    });
  },
);

test("a class's mapper reaches an object field only when interceptors are on", async () => {
  @Resolver('Post')
  @mapAuthor()
  class Fields {
    @ResolveField() author() {
      return author;
    }
  }
  const providers = [Posts, Fields];
  const off = await serveApollo({ typeDefs }, { providers });
  const on = await serveApollo(
    { typeDefs, fieldResolverEnhancers: ['interceptors'] },
    { providers },
  );

  expect((await off.ask(AUTHOR)).data.post.author).toMatchObject({ password: 'hunter2' });
  expect((await on.ask(AUTHOR)).data.post.author).toEqual(forGuest);
});

test('one class serves two apps, and what wraps the mapper sees its result', async () => {
  const seen: unknown[] = [];
  const watching: NestInterceptor = {
    intercept: (_, next) => next.handle().pipe(tap((value) => seen.push(value))),
  };
  const middleware: FieldMiddleware = async (_, next) => void seen.push(await next());

  @Resolver('Post')
  class Fields {
    @ResolveField('author', () => Object, { middleware: [middleware] })
    @mapAuthor()
    @UseInterceptors(watching)
    author() {
      return author;
    }
  }
  const providers = [Posts, Fields];
  const on = await serveApollo(
    { typeDefs, fieldResolverEnhancers: ['interceptors'] },
    { providers },
  );
  const off = await serveApollo({ typeDefs }, { providers });

  expect((await on.ask(AUTHOR)).data.post.author).toEqual(forGuest);
  expect((await off.ask(AUTHOR)).data.post.author).toEqual(forGuest);
  expect(seen).toEqual([{ name: 'ada' }, { name: 'ada' }, { name: 'ada' }]);
  expect(new Fields().author()).toBe(author);
});

test('the promises in a list are awaited, and nothing stays null', async () => {
  @Resolver('Post')
  class Fields {
    @ResolveField() @mapAuthor() authors() {
      return [Promise.resolve(author), author];
    }
    @ResolveField() @mapAuthor() author() {
      return undefined;
    }
  }
  const { ask } = await serveApollo({ typeDefs }, { providers: [Posts, Fields] });

  expect(await ask('{ post { author { name } authors { name email password } } }')).toEqual({
    data: { post: { author: null, authors: [forGuest, forGuest] } },
  });
});
