import { each, integer, mapper, optional } from '@remold/core';
import { expect, test } from 'vitest';
import { failureOf, issuesOf } from '../../../errors/test/issues-of';

const map = mapper(each(integer));

test('maps an array or a Set to an array', () => {
  expect([[], ['1', 2], new Set(['3'])].map(map)).toStrictEqual([[], [1, 2], [3]]);
});

test.each(['12', 1, null, { length: 0 }, new Map()])('refuses %o', (value) => {
  expect(issuesOf(map, value)).toEqual(['invalid_type']);
});

test('reports every bad item, which keeps its place in partial', () => {
  expect(issuesOf(map, ['x', 1, undefined])).toEqual(['invalid_value 0', 'missing 2']);
  expect(
    failureOf(mapper(each({ a: integer, b: integer })), [null, { a: 1 }]).partial,
  ).toStrictEqual([undefined, { a: 1 }]);
});

test('an absent item keeps its place', () => {
  expect(mapper(each(optional(integer)))([null, 1, ''])).toStrictEqual([undefined, 1, undefined]);
});
