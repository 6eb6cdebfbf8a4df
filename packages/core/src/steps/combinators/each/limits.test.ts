import { asIs, date, each, integer, mapper, partial, reverse, string } from '@remold/core';
import { audit, toJsonSchema } from '@remold/core/contract';
import { expect, test } from 'vitest';
import { issuesOf, reasonsOf } from '../../../errors/test/issues-of';

const toPost = mapper({ tags: ['tag_list', each(string, { min: 1, max: 2, unique: true })] });

test('min and max bound the number of items', () => {
  expect(toPost({ tag_list: new Set(['a', 1]) })).toEqual({ tags: ['a', '1'] });
  expect(reasonsOf(toPost, { tag_list: [] })).toEqual([['too_short', { min: 1 }]]);
  expect(reasonsOf(toPost, { tag_list: [1, 2, 3] })).toEqual([['too_long', { max: 2 }]]);
  expect(issuesOf(toPost, { tag_list: 'a' })).toEqual(['invalid_type tags < tag_list']);
});

test('max is checked before any item is mapped', () => {
  const seen = [];
  const map = mapper({ list: each((item) => seen.push(item), { max: 1 }) });
  expect(issuesOf(map, { list: [1, 2] })).toEqual(['invalid_value list']);
  expect(seen).toEqual([]);
});

test('an endless iterable is refused, and closed', () => {
  let open = 0;
  const endless = new (class Endless {
    *[Symbol.iterator]() {
      open++;
      try {
        for (;;) yield 'a';
      } finally {
        open--;
      }
    }
  })();
  expect(reasonsOf(toPost, { tag_list: endless })).toEqual([['too_long', { max: 2 }]]);
  expect(open).toBe(0);
});

test('a later rule gets all of an iterator that max refused', () => {
  const map = mapper({ few: ['list', each(integer, { max: 1 })], all: ['list', each(integer)] });
  expect(map.safe({ list: [1, 2, 3, 4].values() }).partial).toEqual({ all: [1, 2, 3, 4] });
});

test('a function runs once for each item of a list that repeats', () => {
  const seen = [];
  const map = mapper({ list: each((item) => (seen.push(item), item), { unique: true }) });
  expect(reasonsOf(map, { list: [1, 1] })).toEqual([['not_unique', {}]]);
  expect(seen).toEqual([1, 1]);
});

test('bad items are reported, and are not taken for repeats', () => {
  expect(issuesOf(mapper(each(integer, { unique: true })), ['x', 'y'])).toEqual([
    'invalid_value 0',
    'invalid_value 1',
  ]);
});

const cyclic = { name: 'a' };
cyclic.self = cyclic;

test.each([
  [false, integer, [1, '1']],
  [false, date, ['2026-01-02', '2026-01-02T00:00Z']],
  [
    false,
    { id: integer },
    [
      { id: 1, note: 'a' },
      { id: 1, note: 'b' },
    ],
  ],
  [
    false,
    asIs,
    [
      { a: 1, b: [2] },
      { b: [2], a: 1 },
    ],
  ],
  [false, asIs, [cyclic, cyclic]],
  [true, date, ['2026-01-02', '2026-01-03']],
  [true, asIs, [1, '1', [1], { 0: 1 }, [], {}, null, [1, 2], [2, 1], ['1,2'], cyclic]],
  [true, asIs, [new Map([[1, 2]]), new Map([[3, 4]])]],
])('unique compares mapped items by value: %#', (ok, step, list) => {
  expect(mapper(each(step, { unique: true })).safe(list).ok).toBe(ok);
});

test('limits hold after a path with [*]', () => {
  const map = mapper({ ids: ['users[*].id', each(integer, { max: 2, unique: true })] });
  expect(reasonsOf(map, { users: [{ id: 1 }, { id: 1 }] })).toEqual([['not_unique', {}]]);
  expect(toJsonSchema(map, { io: 'input' }).properties.users).toMatchObject({ maxItems: 2 });
});

test.each([{ min: -1 }, { min: 2, max: 1 }, { unique: 1 }, { maxItems: 1 }])(
  'throws at once for %o',
  (options) => {
    expect(() => each(string, options)).toThrow(/^each: /);
  },
);

test('the index that Array.map passes is not taken for options', () => {
  expect(mapper([string, integer].map(each)[1])(['1', '1'])).toEqual([1, 1]);
});

test('limits hold under partial, and not under reverse', () => {
  expect(partial(toPost)({})).toEqual({});
  expect(reasonsOf(partial(toPost), { tag_list: [] })).toEqual([['too_short', { min: 1 }]]);
  expect(reverse(toPost)({ tags: [] })).toEqual({ tag_list: [] });
});

test.each(['input', 'output'])('the %s schema has the limits', (io) => {
  expect(Object.values(toJsonSchema(toPost, { io }).properties)).toEqual([
    { type: 'array', items: { type: 'string' }, minItems: 1, maxItems: 2, uniqueItems: true },
  ]);
});

test('unique does not hide an unread key from audit', () => {
  const samples = [{ users: [{ id: 1, note: 'a' }, { id: 2 }] }];
  const reportWith = (options) => audit(mapper({ users: each({ id: integer }, options) }), samples);
  expect(JSON.stringify(reportWith({ unique: true, max: 2 }))).toContain('note');
  expect(reportWith({ unique: true, max: 2 })).toEqual(reportWith(undefined));
});
