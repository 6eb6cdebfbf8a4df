import {
  bestFit,
  each,
  integer,
  load,
  mapper,
  narrow,
  otherKeys,
  partial,
  reverse,
  string,
  tuple,
  typed,
} from '@remold/core';
import { audit, readsOf } from '@remold/core/contract';
import { stringifier } from '@remold/core/json';
import { expect, expectTypeOf, test } from 'vitest';
import { validatorOf } from './json-schema/test/validator';

const branches = [
  { id: integer, a: string },
  { id: integer, b: string, c: string },
] as const;
const toItem = mapper({ item: bestFit(branches) });
const toMerged = mapper({ item: bestFit(branches, { merge: true }) });
const source = { item: { id: 1, a: 'a', b: 'b', c: 'c' } };

test('audit counts only what the chosen branches read', () => {
  expect(audit(toItem, [source]).unmapped).toEqual([{ sourcePath: 'item.a', count: 1 }]);
  expect(audit(toMerged, [source]).ok).toBe(true);
});

test('readsOf lists what any branch reads', () => {
  expect([...readsOf(toItem).keys.get('item').keys.keys()]).toEqual(['id', 'a', 'b', 'c']);
});

test('only the schema of a merging union allows a merged result', () => {
  const merged = toMerged(source);
  expect(validatorOf(toMerged)(merged)).toBe(true);
  expect(validatorOf(toMerged)({ item: { ...merged.item, d: 1 } })).toBe(false);
  expect(validatorOf(toItem)(merged)).toBe(false);
});

test('the same branch wins under partial, narrow and the JSON writer', () => {
  const item = { id: 1, b: 'b', c: 'c' };
  expect(partial(toItem)(source)).toEqual({ item });
  expect(narrow(toItem, { fields: 'item.a,item.b' })(source)).toEqual({ item: { b: 'b' } });
  expect(stringifier(toItem)(source)).toBe(JSON.stringify({ item }));
});

test('typed.strict passes the type of the source to each branch', () => {
  const rows = typed.strict<{ item: { id: number; name: string } }>();
  const toRow = rows.mapper({ item: bestFit([{ id: 'id' }, { name: 'name' }]) });
  expectTypeOf(toRow({ item: { id: 1, name: 'a' } }).item).toEqualTypeOf<
    { id: number } | { name: string }
  >();
  // @ts-expect-error The source has no such key.
  rows.mapper({ item: bestFit([{ id: 'id' }, { name: 'title' }]) });
});

test('a branch may load, in one batch, and a loader that is down fails the union', async () => {
  const batches = [];
  const fetchUsers = async (ids) => (batches.push(ids), ids.map((id) => ({ id })));
  const unionOf = (fetch) =>
    mapper(
      bestFit([
        { id: integer },
        { id: integer, by: ['by', load(fetch, { by: 'id' }), { id: integer }] },
      ]),
    );
  const rows = [{ id: 1, by: 7 }, { id: 2 }, { id: 3, by: 8 }];
  expect(await unionOf(fetchUsers).async.many(rows)).toEqual([
    { id: 1, by: { id: 7 } },
    { id: 2 },
    { id: 3, by: { id: 8 } },
  ]);
  expect(batches).toEqual([[7, 8]]);
  await expect(unionOf(() => Promise.reject(new Error('down'))).async(rows[0])).rejects.toThrow();
});

test.each([
  [
    'tuples',
    bestFit([each({ a: 'A' }), tuple([{ a: 'A' }, { a: 'A', b: 'B' }])]),
    [{ A: 1 }, { A: 2, B: 3 }],
  ],
  ['other keys', bestFit([{ a: 'A' }, { a: 'A', more: otherKeys(integer) }]), { A: 1, z: 2 }],
  [
    'a key that one open branch declares',
    bestFit([{ a: 'A?', more: otherKeys(string) }, { more: otherKeys(string) }]),
    { z: 'z' },
  ],
])('it sees inside %s, and so does reverse', (_, step, value) => {
  const map = mapper({ value: step });
  expect(reverse(map)(map({ value }))).toEqual({ value });
});
