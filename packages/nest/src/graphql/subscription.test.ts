import { author, forAdmin, forGuest, roleOf, serveApollo, toAuthor } from './test/apollo';
import type { Provider } from '@nestjs/common';
import { APP_INTERCEPTOR } from '@nestjs/core';
import { Resolver, Subscription, type SubscriptionOptions } from '@nestjs/graphql';
import { mapper } from '@remold/core';
import { MappingInterceptor, MapResponse, SkipMapping } from '@remold/nest';
import { expect, test } from 'vitest';

const typeDefs = `
  type Author { name: String, email: String, password: String }
  type Query { unused: Int }
  type Subscription { joined: Author }`;
const JOINED = 'subscription { joined { name email password } }';
const start = (...providers: Provider[]) => serveApollo({ typeDefs }, { providers });
const sent = (...authors: unknown[]) => authors.map((joined) => ({ data: { joined } }));

const hidden = { ...author, user_name: 'spy', isPrivate: true };
const mapJoined = () => MapResponse(toAuthor, { at: 'joined', context: roleOf });
const onlyPublic: SubscriptionOptions = { filter: ({ joined }) => !joined.isPrivate };

async function* publish(...authors: object[]) {
  for (const joined of authors) yield { joined };
}

@Resolver()
class Above {
  @mapJoined() @Subscription('joined', onlyPublic) joined() {
    return publish(hidden, author);
  }
}

@Resolver()
class Below {
  @Subscription('joined', onlyPublic) @mapJoined() joined() {
    return publish(hidden, author);
  }
}

class Unmapped {
  @Subscription('joined', onlyPublic) joined() {
    return publish(hidden, author);
  }
}

@Resolver()
@MapResponse(mapper({ name: 'email' }), { at: 'joined' })
class Sibling extends Unmapped {}

@Resolver()
@mapJoined()
class OnClass extends Unmapped {}

test.each(Object.entries({ Above, Below, OnClass }))(
  '%s: filter sees the published event',
  async (_, resolver) => {
    const { subscribe } = await start(resolver);

    expect(await subscribe(JOINED)).toEqual(sent(forGuest));
    expect(await subscribe(JOINED, 'admin')).toEqual(sent(forAdmin));
  },
);

test('an inherited subscription uses the mapper of the class that serves it', async () => {
  expect(await (await start(Sibling)).subscribe(JOINED)).toEqual(
    sent({ ...forGuest, name: author.email }),
  );
});

test('a subscription without options is mapped', async () => {
  @Resolver()
  class Events {
    @Subscription('joined') @mapJoined() joined() {
      return publish(author);
    }
  }
  expect(await (await start(Events)).subscribe(JOINED)).toEqual(sent(forGuest));
});

test('a filtered event is never mapped, and a bad one fails alone', async () => {
  @Resolver()
  class Events {
    @Subscription('joined', onlyPublic) @mapJoined() joined() {
      return publish({ ...hidden, email: {} }, { ...author, email: {} }, author);
    }
  }
  expect(await (await start(Events)).subscribe(JOINED, 'admin')).toMatchObject([
    { data: { joined: null }, errors: [{ message: 'The response could not be mapped' }] },
    { data: { joined: forAdmin } },
  ]);
});

test('resolve gets the mapped payload, and the resolver as this', async () => {
  @Resolver()
  class Events {
    readonly title = 'Dr';

    @Subscription('joined', {
      ...onlyPublic,
      async resolve(this: Events, { joined }) {
        return Object.assign(joined, { name: `${this.title} ${joined.name}` });
      },
    })
    @mapJoined()
    joined() {
      return publish(hidden, author);
    }
  }
  expect(await (await start(Events)).subscribe(JOINED)).toEqual(
    sent({ ...forGuest, name: 'Dr ada' }),
  );
});

test('a resolve that judges by a dropped field fails closed', async () => {
  @Resolver()
  class Events {
    @Subscription('joined', { resolve: ({ joined }) => (joined.isPrivate ? null : joined) })
    @mapJoined()
    joined() {
      return publish(hidden, author);
    }
  }
  const results = await (await start(Events)).subscribe(JOINED);

  expect(results).toMatchObject([
    { data: { joined: null }, errors: [{ message: 'The response could not be mapped' }] },
    { data: { joined: forGuest } },
  ]);
  expect(JSON.stringify(results)).not.toMatch(/spy|isPrivate/);
});

test('a global mapper refuses a filtered subscription, unless the method decides', async () => {
  @Resolver()
  class Undecided {
    @Subscription('joined', onlyPublic) joined() {
      return publish(hidden, author);
    }
  }
  @Resolver()
  class Skipping {
    @Subscription('joined', onlyPublic) @SkipMapping() joined() {
      return publish(hidden, forAdmin);
    }
  }
  const global = {
    provide: APP_INTERCEPTOR,
    useValue: new MappingInterceptor(toAuthor, { at: 'joined', context: roleOf }),
  };

  expect(await (await start(global, Undecided)).subscribe(JOINED)).toMatchObject([
    { errors: [{ message: expect.stringContaining('Put @MapResponse or @SkipMapping') }] },
  ]);
  expect(await (await start(global, Below)).subscribe(JOINED)).toEqual(sent(forGuest));
  expect(await (await start(global, Skipping)).subscribe(JOINED)).toEqual(sent(forAdmin));
});
