import { describe, expectTypeOf, it } from 'vitest';
import {
  asIs,
  awaited,
  check,
  computed,
  each,
  either,
  extend,
  fromContext,
  integer,
  lazy,
  load,
  mapper,
  nullable,
  omit,
  optional,
  partial,
  pick,
  pipe,
  reverse,
  string,
  typed,
  variant,
  visibleIf,
  withDefault,
  type AnyStep,
  type AsyncMapper,
  type Input,
  type Mapper,
  type Output,
  type Step,
} from '../index';

interface User {
  id: number;
  name: string;
  team: { id: number };
}
interface Row {
  id: number;
  key: string;
  author_id: number;
  editor_id: number | null;
  owner: Promise<User>;
  readers: Promise<User>[];
}
interface Viewer {
  id: number;
}

declare const row: Row;
declare const viewer: Viewer;
declare function findUsers(ids: readonly number[]): Promise<User[]>;
declare function sign(key: string): Promise<string>;

const likes = load(async (ids: number[]) => new Map(ids.map((id) => [id, 1])));
const users = load(findUsers, { by: 'id' });
const members = load(findUsers, { groupBy: 'team.id' });
const seen = load((ids: number[], by: Viewer) => new Map(ids.map((id) => [id, id === by.id])));
const toName = typed.strict<User>().mapper({ name: string });
const strict = typed.strict<Row>();

describe('load', () => {
  it('returns the value, the row or the rows, and null for a key that may be null', () => {
    const toPost = typed<Row>().mapper({
      likes: ['id', likes],
      author: ['author_id', users],
      editor: ['editor_id', users],
      team: ['editor_id', members],
      name: ['author_id', users, { text: 'name' }],
    });
    expectTypeOf<Output<typeof toPost>>().toEqualTypeOf<{
      likes: number;
      author: User;
      editor: User | null;
      team: User[];
      name: { text: string };
    }>();
    expectTypeOf<Input<typeof toPost>>().toEqualTypeOf<Row>();

    const untyped = mapper({
      a: likes,
      b: withDefault(likes, 0),
      c: ['id', likes, optional(integer)],
    });
    expectTypeOf<Output<typeof untyped>>().toEqualTypeOf<{
      a: number | null;
      b: number;
      c?: number;
    }>();
  });

  it('types the parameters of fetch and of by', () => {
    load(
      (ids: number[], _context, { signal }) => {
        expectTypeOf(signal).toEqualTypeOf<AbortSignal>();
        return findUsers(ids);
      },
      { by: (user) => expectTypeOf(user).toEqualTypeOf<User>() },
    );
  });

  it('needs to know where a row has its key', () => {
    // @ts-expect-error a list alone
    load(findUsers);
    // @ts-expect-error no such key
    load(findUsers, { by: 'team.name' });
    // @ts-expect-error both
    load(findUsers, { by: 'id', groupBy: 'id' });
  });

  it('checks the key and the steps after it', () => {
    strict.mapper({
      a: ['author_id', users, toName],
      b: ['editor_id', users, nullable(toName)],
      c: ['id', users, asIs],
      d: ['id', members, each(toName)],
    });
    // @ts-expect-error the key is text
    typed<Row>().mapper({ a: ['key', users] });
    // @ts-expect-error a user has no title
    typed<Row>().mapper({ a: ['id', users, { title: string }] });
    // @ts-expect-error [strict only] a null key yields null
    strict.mapper({ a: ['editor_id', users, toName] });
    // @ts-expect-error whole rows would leak
    strict.mapper({ a: ['author_id', users] });
    // @ts-expect-error also after a converter
    strict.mapper({ a: ['key', integer, users] });
  });

  it('needs the context that fetch uses', () => {
    // @ts-expect-error none is declared
    strict.mapper({ seen: ['id', seen] });
    const toPost = strict.context<Viewer>().mapper({ seen: ['id', seen] });
    // @ts-expect-error [strict only] none is given
    void toPost.async(row);
    // @ts-expect-error it is still async
    toPost.withContext(viewer)(row);
    // @ts-expect-error so does its patch
    partial(toPost).withContext(viewer)(row);
    expectTypeOf(toPost.withContext(viewer).async(row)).resolves.toEqualTypeOf<{ seen: boolean }>();
  });
});

describe('awaited', () => {
  it('settles its input, the path to it and what its functions return', () => {
    const toPost = strict.mapper({
      key: awaited(sign),
      owner: awaited(toName),
      readers: awaited(each({ id: integer })),
      team: ['owner.team.id', awaited(asIs)],
      name: ['owner.name', optional(awaited(pipe(string, sign)))],
      link: ['key', sign, awaited(string)],
      free: ['key', awaited(check(async (key: string) => key !== (await sign(key)), 'is taken'))],
      isLive: ['key', awaited(async (_key, _context, { signal }) => !signal.aborted)],
    });
    expectTypeOf<Output<typeof toPost>>().toEqualTypeOf<{
      key: string;
      owner: { name: string };
      readers: { id: number }[];
      team: number;
      name?: string;
      link: string;
      free: string;
      isLive: boolean;
    }>();
  });

  it('still checks what is inside', () => {
    // @ts-expect-error sign accepts text
    strict.mapper({ id: awaited(sign) });
    // @ts-expect-error each async field needs its own awaited
    strict.mapper({ owner: awaited({ name: sign }) });
    // @ts-expect-error no such key
    strict.mapper({ name: ['owner.title', awaited(string)] });
    // @ts-expect-error nothing awaits this check
    mapper({ key: check(async () => sign('').then(Boolean), 'is taken') });
  });
});

describe('an async mapper', () => {
  const toPost = mapper({ id: integer, likes: ['id', likes, integer] });
  type Post = Output<typeof toPost>;
  const waits = <Model, Source>(waiting: AsyncMapper<Model, Source>) => waiting;

  it('is called through async alone', () => {
    expectTypeOf(toPost.async.many([row])).resolves.toEqualTypeOf<Post[]>();
    expectTypeOf(toPost.stream([row])).toEqualTypeOf<AsyncGenerator<Post, void, undefined>>();
    expectTypeOf(toPost['~standard'].validate(row)).toExtend<Promise<unknown>>();
    // @ts-expect-error not even with any
    toPost(JSON.parse('{}'));
    // @ts-expect-error nor as a callback
    [row].map(toPost);
    // @ts-expect-error nor as a sync mapper
    expectTypeOf<Mapper<Post>>(toPost);
  });

  it('makes each mapper around it async', () => {
    waits(mapper({ a: { b: ['c', optional(each({ d: visibleIf(() => true, toPost) }))] } }));
    waits(mapper(either(string, variant('type', { post: lazy(() => toPost) }))));
    waits(mapper({ posts: toPost.many }));
    waits(mapper({ me: fromContext((by: Viewer) => by.id, users) }));
    waits(strict.mapper({ link: computed(() => sign(''), { as: awaited(string) }) }));
  });

  it('has its source checked in another template', () => {
    const toUser = typed<User>().mapper({ likes: ['id', likes] });
    waits(strict.mapper({ author: ['author_id', users, toUser] }));
    // @ts-expect-error a row is no user
    typed<Row>().mapper({ author: ['.', toUser] });
  });

  it('is async as long as a field is', () => {
    waits(toPost.withContext(viewer).compute({ twice: (post) => post.likes * 2 }));
    waits(partial(toPost));
    waits(reverse(mapper({ id: awaited(integer) })));
    waits(pick(toPost, ['likes']));
    waits(omit(mapper({ id: integer, post: toPost }), ['id']));
    waits(extend(toPost, { key: string }));
    waits(extend(toName, { likes: ['id', likes] }));
    expectTypeOf(omit(toPost, ['likes'])(row)).toEqualTypeOf<{ id: number }>();
    expectTypeOf(extend(toPost, { likes: integer })(row).likes).toBeNumber();
  });

  it('can hold itself', () => {
    interface Team {
      name: string;
      members: Team[];
    }
    const toTeam: AsyncMapper<Team> = mapper({
      name: string,
      members: ['id', members, each(lazy(() => toTeam))],
    });
    waits(pick(toTeam, ['members']));
  });
});

describe('a generic function', () => {
  it('can call the mapper that it builds', () => {
    function pageOf<Item extends AnyStep>(item: Item) {
      const toPage = mapper({ items: each(item) });
      toPage.safe(toPage(row));
      expectTypeOf<Mapper<unknown>>(toPage);
      extend(toName, { id: integer })({} as User);
      return toPage;
    }
    expectTypeOf(pageOf(integer)(row)).toEqualTypeOf<{ items: number[] }>();
    expectTypeOf(pageOf(likes).async(row)).resolves.toHaveProperty('items');
  });

  it('can name the result of that mapper, and read it through another', () => {
    function totalOf<Item extends AnyStep>(item: Item) {
      const toPage = mapper({ items: each(item), total: integer });
      const page: Output<typeof toPage> & ReturnType<typeof toPage> = toPage(row);
      return page.total + mapper({ toPage })(row).toPage.total;
    }
    expectTypeOf(totalOf(string)).toBeNumber();
  });

  it('can pass it to partial, pick and another template', () => {
    function derived<Item extends Step, Model>(item: Item, other: Mapper<Model>) {
      const toPair = mapper({ id: integer, item, other });
      mapper({ toPair })(row);
      partial(toPair)(row);
      pick(mapper({ id: integer, other: each(other) }), ['id'])(row);
      return toPair.compute({ one: () => 1 }).many([row]);
    }
    expectTypeOf(derived(string, mapper(integer))[0]!.one).toBeNumber();
  });
});
