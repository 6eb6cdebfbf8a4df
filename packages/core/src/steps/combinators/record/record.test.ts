import { integer, mapper, optional, record } from '@remold/core';
import { expect, test } from 'vitest';
import { failureOf, issuesOf } from '../../../errors/test/issues-of';

const map = mapper(record(integer));

test('maps every value, and keeps the keys', () => {
  expect(map({ 'a.b': '1', C_d: 2 })).toStrictEqual({ 'a.b': 1, C_d: 2 });
  expect(map(new Map([['a', '1']]))).toStrictEqual({ a: 1 });
});

test.each([[[]], [null], ['a'], [new Date(0)], [new Set([1])], [new Map([[1, 1]])]])(
  'refuses %o',
  (value) => {
    expect(issuesOf(map, value)).toEqual(['invalid_type']);
  },
);

test('reports bad values by key', () => {
  const source = { a: 'x', b: 1, c: undefined };
  expect(issuesOf(map, source)).toEqual(['invalid_value a', 'missing c']);
  expect(failureOf(map, source).partial).toStrictEqual({ b: 1 });
});

test('leaves absent values out', () => {
  expect(mapper(record(optional(integer)))({ a: null, b: 1 })).toStrictEqual({ b: 1 });
});
