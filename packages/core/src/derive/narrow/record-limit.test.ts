import {
  bestFit,
  each,
  either,
  fallback,
  integer,
  lazy,
  load,
  mapper,
  MappingError,
  narrow,
  onRequest,
  pipe,
  type Mapper,
} from '@remold/core';
import { bodyMapper, responseMapper } from '@remold/core/adapter';
import { toJsonSchema } from '@remold/core/contract';
import { stringifier } from '@remold/core/json';
import { describe, expect, it } from 'vitest';

const listOf = <Item>(length: number, item: Item): Item[] => Array.from({ length }, () => item);
const postWith = (tags: number) => ({ id: 1, tags: listOf(tags, { id: 1 }) });

/** The limit that a call went past, or `undefined` if it succeeded. */
async function limitHitBy(call: () => unknown) {
  try {
    await call();
    return undefined;
  } catch (thrown) {
    const error = thrown instanceof MappingError ? thrown : thrown.cause;
    expect(error.issues).toMatchObject([{ code: 'invalid_value', reason: 'too_large' }]);
    return error.issues[0].params.maxRecords;
  }
}

const loadTags = load(
  async (counts: number[]) => new Map(counts.map((n) => [n, postWith(n).tags])),
);
const toPost = mapper({ id: integer, tags: onRequest(each({ id: integer })) });
const toLoadedPost = mapper({
  id: integer,
  tags: onRequest(['tags', (tags) => tags.length, loadTags, each({ id: integer })]),
});

describe.each([
  ['a mapper', toPost],
  ['an async mapper', toLoadedPost],
])('the record limit of %s', (_, whole: Mapper<unknown>) => {
  const some = narrow(whole, { include: 'tags', maxRecords: 6 });
  const groupsOf = (rows) => ({ groups: rows.map((row) => ({ items: [row] })) });
  const inGroups = { at: 'groups[*].items' };

  it.each<[string, (rows: object[]) => unknown]>([
    ['many', (rows) => some.async.many(rows)],
    ['many of an iterator', (rows) => some.async.many(rows.values())],
    ['batch', (rows) => some.async.batch(rows)],
    ['a copy with a context', (rows) => some.withContext(1).async.many(rows)],
    ['a copy with a computed field', (rows) => some.compute({ n: () => 1 }).async.many(rows)],
    [
      'a mapper that is narrowed again',
      (rows) => narrow(some, { fields: 'tags' }).async.many(rows),
    ],
    ['a list', (rows) => narrow(each(whole), { include: 'tags', maxRecords: 6 }).async(rows)],
    ['a stringifier', (rows) => stringifier(some.many).async(rows)],
    ['a body', (rows) => bodyMapper(some).async(rows)],
    ['a body with onBadItem', (rows) => bodyMapper(some).async(rows, 1, { onBadItem() {} })],
    ['a body through each', (rows) => bodyMapper(each(some)).async(rows)],
    ['the parts of a response', (rows) => responseMapper(some, inGroups).async(groupsOf(rows))],
    ['parts through many', (rows) => responseMapper(some.many, inGroups).async(groupsOf(rows))],
  ])('counts all records of %s together, anew in each call', async (_, call) => {
    expect(await limitHitBy(() => call([postWith(3), postWith(3)]))).toBeUndefined();
    expect(await limitHitBy(() => call([postWith(3), postWith(4)]))).toBe(6);
    expect(await limitHitBy(() => call([postWith(3), postWith(3)]))).toBeUndefined();
  });

  it('is 100,000, or 100 for each top-level record', async () => {
    const usual = narrow(whole, { include: 'tags' });
    const rows = [postWith(100_100), ...listOf(1000, postWith(0))];
    expect(await limitHitBy(() => usual.async(rows[0]))).toBe(100_000);
    expect(await limitHitBy(() => usual.async.many(rows))).toBeUndefined();
    const mapGroups = responseMapper(usual, inGroups);
    expect(await limitHitBy(() => mapGroups.async(groupsOf([postWith(101), ...rows])))).toBe(
      100_200,
    );
  });

  it.each([
    ['fallback', (step) => fallback(step, null)],
    ['either', (step) => either(step, () => null)],
    ['bestFit', (step) => bestFit([step, {}], { merge: true })],
    ['a unique list', (step) => pipe((post) => [post], each(step, { unique: true }))],
  ])('counts once in %s, which cannot hide it', async (_, around) => {
    const inside = mapper({ post: onRequest(around(whole)) });
    const asked = narrow(inside, { include: 'post.tags', maxRecords: 5 });
    expect(await limitHitBy(() => asked.async({ post: postWith(3) }))).toBeUndefined();
    expect(await limitHitBy(() => asked.async({ post: postWith(5) }))).toBe(5);
    expect(await limitHitBy(() => mapper(around(some)).async(postWith(7)))).toBe(6);
  });
});

describe('the record limit', () => {
  it('holds for the synchronous methods, and in a stream for each item', async () => {
    const some = narrow(toPost, { include: 'tags', maxRecords: 6 });
    const rows = [postWith(6), postWith(6)];
    expect(rows.map((row) => some(row))).toEqual(rows);
    expect(some.safe(postWith(7)).error.issues[0].message).toBe(
      'Mapping error at "tags[6]": the selection includes more than 6 records; ask for fewer relations or a smaller page',
    );
    for (const call of [some.many, some.batch, stringifier(some.many), responseMapper(some)])
      expect(await limitHitBy(() => call(rows))).toBe(6);
    const streamed = [];
    for await (const post of some.stream(rows)) streamed.push(post);
    expect(streamed).toEqual(rows);
  });

  it('counts records at any depth under a field on request, and no others', async () => {
    const toDeep = mapper({
      tags: each({ id: integer }),
      next: onRequest({ group: { id: integer }, tags: each({ id: integer }) }),
    });
    const within = (maxRecords) => () =>
      narrow(toDeep, { include: 'next', maxRecords })(postWith(9));
    expect([await limitHitBy(within(10)), await limitHitBy(within(9))]).toEqual([undefined, 9]);
  });

  it('stops relations that multiply before their records are mapped', async () => {
    let mapped = 0;
    const posts = listOf(50, { id: 1 });
    const postsOf = load(async () => posts, { groupBy: 'id' });
    const toLinked: Mapper<unknown> = mapper({
      id: (id) => (mapped++, id),
      posts: onRequest([
        'id',
        postsOf,
        each(
          either(
            lazy(() => toLinked),
            integer,
          ),
        ),
      ]),
    });
    const some = narrow(toLinked, { include: 'posts.posts.posts.posts', maxRecords: 3000 });
    expect(await limitHitBy(() => some.async(posts[0]))).toBe(3000);
    expect(mapped).toBeLessThanOrEqual(3001);
  });

  it('leaves schemas as they are', () => {
    const toTag = mapper({ id: integer }, { name: 'Tag' });
    const some = narrow(mapper({ first: toTag, rest: onRequest(each(toTag)) }), {
      include: 'rest',
    });
    expect(toJsonSchema(some, { io: 'output' })).toEqual(
      toJsonSchema(mapper({ first: toTag, rest: each(toTag) }), { io: 'output' }),
    );
  });
});
