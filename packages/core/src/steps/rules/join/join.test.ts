import { join, mapper } from '@remold/core';
import { expect, test } from 'vitest';
import { issuesOf } from '../../../errors/test/issues-of';

const map = mapper({ name: [['a', 'b?', 'c'], join(' ')] });

test('skips absent values and null, but not 0 or false', () => {
  expect(map({ a: 'x', c: null })).toStrictEqual({ name: 'x' });
  expect(map({ a: 0, b: false, c: 'z' })).toStrictEqual({ name: '0 false z' });
});

test('joins a list', () => {
  expect(
    mapper({ tags: ['list[*].n?', join(', ')] })({ list: [{ n: 1 }, {}, { n: 2 }] }),
  ).toStrictEqual({ tags: '1, 2' });
});

test('refuses an object, a missing required path, and what is no list', () => {
  expect(issuesOf(map, { a: 'x', c: {} })).toEqual(['invalid_type name < c']);
  expect(issuesOf(map, { a: 'x' })).toEqual(['missing name < c']);
  expect(issuesOf(mapper(join(' ')), 'ab')).toEqual(['invalid_type']);
});
