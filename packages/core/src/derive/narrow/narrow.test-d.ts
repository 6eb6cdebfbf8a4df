import {
  date,
  each,
  integer,
  load,
  mapper,
  narrow,
  nullable,
  onRequest,
  record,
  string,
  typed,
  visibleIf,
  type Output,
} from '@remold/core';
import { expectTypeOf, test } from 'vitest';

const toPost = mapper({
  id: integer,
  at: date,
  author: nullable({ name: string, city: string }),
  prices: record({ amount: integer, tax: integer }),
  comments: onRequest(each({ body: string, votes: integer })),
});
type Post = Output<typeof toPost>;

test('a key on request is optional', () => {
  const toUser = mapper({ a: onRequest(string), b: onRequest(visibleIf(() => true, integer)) });
  expectTypeOf(toUser({})).toEqualTypeOf<{ a?: string; b?: number }>();
});

test('a typed mapper checks the rule inside', () => {
  const toRow = typed.strict<{ id: number }>().mapper({ key: onRequest(['id', integer]) });
  expectTypeOf(toRow({ id: 1 })).toEqualTypeOf<{ key?: number }>();
  // @ts-expect-error The source has no such key.
  typed<{ id: number }>().mapper({ key: onRequest(['idd', integer]) });
  // @ts-expect-error The narrowed mapper still has its source type.
  narrow(toRow, { include: 'key' })({ id: 'one' });
});

test('a literal selection infers the exact type', () => {
  expectTypeOf(narrow(toPost, { fields: 'at, author.name' })({})).toEqualTypeOf<{
    at: Date;
    author: { name: string } | null;
  }>();
  expectTypeOf(narrow(toPost, { fields: ['comments.body'], include: ['id'] })({})).toEqualTypeOf<{
    id: number;
    comments?: { body: string }[];
  }>();
  expectTypeOf(narrow(toPost, { fields: 'prices.tax' })({}).prices['eu']!).toEqualTypeOf<{
    tax: number;
  }>();
  expectTypeOf(narrow(toPost, { include: 'comments' })({})).toEqualTypeOf<Post>();
});

test('any other selection may leave out any field', () => {
  const some = (fields: string, listed: ('id' | 'at')[], either: 'id' | 'at', query: unknown) =>
    [
      narrow(toPost, { fields })({}),
      narrow(toPost, { fields: listed })({}),
      narrow(toPost, { fields: either })({}),
      narrow(toPost, { fields: query })({}),
    ] as const;
  type Results = ReturnType<typeof some>;
  expectTypeOf<Results[0]['author']>().toEqualTypeOf<
    { name?: string; city?: string } | null | undefined
  >();
  expectTypeOf<Results[1]['id']>().toEqualTypeOf<number | undefined>();
  expectTypeOf<Results[2]['id']>().toEqualTypeOf<number | undefined>();
  expectTypeOf<Results[3]['at']>().toEqualTypeOf<Date | undefined>();
});

test('it accepts lists', () => {
  expectTypeOf(narrow(toPost.many, { fields: 'id' })([])).toEqualTypeOf<{ id: number }[]>();
  expectTypeOf(narrow(each(toPost), { fields: 'id' })([])).toEqualTypeOf<{ id: number }[]>();
});

test('it accepts an async mapper', () => {
  const likes = load((ids: number[]) => new Map(ids.map((id) => [id, 1])));
  const toLiked = mapper({ id: integer, likes: ['id', likes, integer] });
  expectTypeOf(narrow(toLiked, { fields: 'likes' }).async({})).toEqualTypeOf<
    Promise<{ likes: number }>
  >();
  expectTypeOf(narrow(each(toLiked), { fields: 'id' }).async([])).toEqualTypeOf<
    Promise<{ id: number }[]>
  >();
  expectTypeOf(mapper(narrow(toLiked.many, { fields: 'id' })).async([])).toEqualTypeOf<
    Promise<{ id: number }[]>
  >();
  // @ts-expect-error It is still async.
  narrow(toLiked, { fields: 'likes' })({});
  // @ts-expect-error So does a list of it.
  narrow(each(toLiked), { fields: 'likes' })([]);
});

test('accepts limits, which leave the type of the result exact', () => {
  const toItem = mapper({ id: integer, count: integer });
  const some = narrow(toItem, { fields: 'id', maxDepth: 2, maxRecords: undefined });
  expectTypeOf(some({})).toEqualTypeOf<{ id: number }>();
  // @ts-expect-error A limit is the server's, and is a number.
  narrow(toItem, { maxRecords: '10' });
});
