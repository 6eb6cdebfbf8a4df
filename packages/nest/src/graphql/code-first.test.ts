import { author, forAdmin, forGuest, roleOf, serveApollo, toAuthor } from './test/apollo';
import { Field, ObjectType, Query, ResolveField, Resolver, Subscription } from '@nestjs/graphql';
import { MapResponse, RemoldModule } from '@remold/nest';
import { expect, test } from 'vitest';

@ObjectType()
class Author {
  @Field(() => String) name!: string;
  @Field(() => String, { nullable: true }) email?: string;
  @Field(() => String, { nullable: true }) password?: string;
}

@ObjectType()
class Post {
  @Field(() => String) title!: string;
}

@Resolver(() => Post)
class Posts {
  @Query(() => Post) post() {
    return { title: 'Notes' };
  }

  @ResolveField(() => Author) @MapResponse(toAuthor) author() {
    return author;
  }

  @MapResponse(toAuthor, { context: () => 'guest' }) @ResolveField(() => Author) editor() {
    return author;
  }

  @Subscription(() => Author, { filter: (row) => !row.isPrivate, resolve: (mapped) => mapped })
  @MapResponse(toAuthor)
  async *joined() {
    yield* [{ ...author, isPrivate: true }, author];
  }
}

test.each([[[]], [['interceptors' as const]]])(
  "code first, with the app's context and fieldResolverEnhancers %j",
  async (fieldResolverEnhancers) => {
    const { ask, subscribe } = await serveApollo(
      { autoSchemaFile: true, fieldResolverEnhancers },
      { imports: [RemoldModule.forRoot({ context: roleOf })], providers: [Posts] },
    );
    const fields = '{ name email password }';

    for (const [role, shown] of Object.entries({ admin: forAdmin, guest: forGuest })) {
      expect(await ask(`{ post { author ${fields} editor ${fields} } }`, role)).toEqual({
        data: { post: { author: shown, editor: forGuest } },
      });
      expect(await subscribe(`subscription { joined ${fields} }`, role)).toEqual([
        { data: { joined: shown } },
      ]);
    }
  },
);
