import {
  awaited,
  check,
  each,
  fallback,
  integer,
  load,
  mapper,
  nullable,
  optional,
  partial,
  pipe,
  record,
  reverse,
  string,
} from '@remold/core';
import { expect, test } from 'vitest';
import { z } from 'zod';
import { issuesOf } from '../../../errors/test/issues-of';

const later = (value, ms = 0) => new Promise((resolve) => setTimeout(resolve, ms, value));
const broken = () => Promise.reject(new Error('down'));
const twice = (value) => later(value * 2);

async function issuesLater(map, source) {
  const result = await map.async.safe(source);
  return issuesOf({ safe: () => result }, source);
}

test.each([
  ['a function', awaited(twice), () => 2, 4],
  ['a sync function', awaited((n) => n), () => 2, 2],
  ['functions inside other steps', awaited(optional(each(pipe(integer, twice)))), () => ['1'], [2]],
  ['a function before it', pipe((n) => later({ n }), awaited({ n: string })), () => 1, { n: '1' }],
  ['a schema', awaited(z.number().transform(twice)), () => 2, 4],
  ['a check', awaited(check(async (n) => n > 0, 'no')), () => 2, 2],
  ['a promise', awaited({ n: integer }), () => later({ n: '1' }), { n: 1 }],
  ['a thenable', awaited(integer), () => ({ then: (resolve) => resolve('1') }), 1],
  ['a list of promises', awaited(each(integer)), () => [later('1', 5), '2'], [1, 2]],
  ['a promise of such a list', awaited(each(integer)), () => later([later('1')]), [1]],
  ['each item', each(awaited(integer)), () => [later('1', 5), later('2')], [1, 2]],
  ['each entry', record(awaited(integer)), () => ({ a: later('1') }), { a: 1 }],
  ['null under nullable', nullable(awaited(integer)), () => later(null), null],
  ['null under optional', optional(awaited(integer)), () => later(null), undefined],
  ['a rejection under fallback', fallback(awaited(integer), 0), broken, 0],
  ['a rejection under optional and fallback', optional(fallback(awaited(integer), 0)), broken, 0],
])('awaits %s', async (_, step, make, value) => {
  expect((await mapper({ value: step }).async({ value: make() })).value).toEqual(value);
});

test('awaits promises along its path', async () => {
  const map = mapper({
    city: ['user.home.city', awaited(string)],
    tags: ['tags[*].id', awaited(each(string))],
  });
  const source = { user: later({ home: later({ city: 'Bath' }) }), tags: later([{ id: 1 }]) };
  expect(await map.async(source)).toEqual({ city: 'Bath', tags: ['1'] });
  expect(await issuesLater(map, { user: later({}), tags: broken() })).toEqual([
    'missing city < user.home.city',
    'step_failed tags',
  ]);
});

test('reports rejections and refusals in template order', async () => {
  const map = mapper({
    a: awaited(async () => (await later(0, 10), broken())),
    b: awaited(z.object({ n: z.number().refine(async () => false) })),
    c: awaited(check(async () => false, 'no')),
    d: awaited(each(integer)),
  });
  expect(await issuesLater(map, { a: 1, b: { n: 1 }, c: 1, d: [1, broken()] })).toEqual([
    'step_failed a',
    'invalid_value b.n',
    'invalid_value c',
    'step_failed d.1',
  ]);
});

function counting() {
  const count = { now: 0, most: 0, calls: 0 };
  const run = async (value) => {
    count.calls++;
    count.most = Math.max(count.most, ++count.now);
    await later(0, 1);
    count.now--;
    return value;
  };
  return [run, count];
}

test.each([
  [undefined, 32],
  [{ concurrency: 3 }, 3],
])('under %j, runs %i functions at once', async (options, most) => {
  const [run, count] = counting();
  const values = [...Array(100).keys()];
  expect(await mapper(awaited(run, options)).async.many(values)).toEqual(values);
  expect(count).toEqual({ now: 0, most, calls: 100 });
});

test('holds the getters of lazy relations to the limit, and reads each once', async () => {
  const [run, count] = counting();
  class Post {
    get author() {
      return run({ name: 'Ada' });
    }
  }
  const map = mapper({ author: awaited({ name: string }, { concurrency: 4 }) });
  await map.async.many(Array.from({ length: 20 }, () => new Post()));
  expect(count).toEqual({ now: 0, most: 4, calls: 20 });
});

test('handles a rejection that comes while others take their turns', async () => {
  const map = mapper({ n: awaited(twice, { concurrency: 1 }) });
  const { data, errors } = await map.async.batch([{ n: 1 }, { n: 2 }, { n: broken() }]);
  expect([data, errors.map(({ index }) => index)]).toEqual([[{ n: 2 }, { n: 4 }], [2]]);
});

test('passes all keys at once to a loader after it, whenever they come', async () => {
  const calls = [];
  const names = load((ids) => (calls.push(ids.length), new Map(ids.map((id) => [id, `n${id}`]))));
  const map = mapper(
    pipe(
      awaited((id) => later(id, id), { concurrency: 2 }),
      names,
    ),
  );
  expect(await map.async.many([3, 1, 2, 0])).toEqual(['n3', 'n1', 'n2', 'n0']);
  expect(calls).toEqual([4]);
});

test('is looked through by partial and reverse', async () => {
  const map = mapper({ home: awaited({ city: ['town', string], zip: string }) });
  expect(await partial(map).async({ home: { zip: 1 } })).toStrictEqual({ home: { zip: '1' } });
  expect(reverse(map)({ home: { city: 'Bath', zip: '1' } })).toEqual({
    home: { town: 'Bath', zip: '1' },
  });
});

test.each([{ concurrency: 0 }, { concurrency: 1.5 }, { limit: 1 }])('refuses %j', (options) => {
  expect(() => awaited(twice, options)).toThrow(TypeError);
});
