import { integer, mapper } from '@remold/core';
import { bodyMapper } from '@remold/core/adapter';
import { runInNewContext } from 'node:vm';
import { expect, test } from 'vitest';

const toItem = mapper({ id: integer });
const rows = [{ id: '1' }, { id: '2' }];

test.each([
  ['a Set of another realm', () => runInNewContext('new Set(rows)', { rows })],
  ['an iterator', () => rows.values()],
  ['an iterable', () => ({ [Symbol.iterator]: () => rows.values() })],
])('%s is mapped item by item', (_, make) => {
  const items = [{ id: 1 }, { id: 2 }];
  expect(bodyMapper(toItem)(make())).toEqual(items);
  expect(bodyMapper(toItem, { at: 'items' })({ items: make() })).toEqual({ items });
});

test('an iterable with a key that the mapper reads is one record, unless many is set', () => {
  const page = { id: '9', [Symbol.iterator]: () => rows.values() };
  expect(bodyMapper(toItem)(page)).toEqual({ id: 9 });
  expect(bodyMapper(toItem, { many: true })(page)).toEqual([{ id: 1 }, { id: 2 }]);
});

test('a promise among the items is a bad item', () => {
  const codes = [];
  const note = (error) => codes.push(error.issues[0].code);
  const body = [rows[0], Promise.resolve(rows[1])];
  expect(bodyMapper(toItem)(body, undefined, note)).toEqual([{ id: 1 }]);
  expect(codes).toEqual(['async_step']);
});
