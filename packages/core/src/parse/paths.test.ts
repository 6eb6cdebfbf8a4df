import { join, mapper, optional, withDefault } from '@remold/core';
import { expect, test } from 'vitest';
import { failureOf, issuesOf } from '../errors/test/issues-of';

const source = {
  user: { profile: { email: 'e' } },
  items: [{ sku: 'a' }, { sku: 'b' }],
  grid: [[1], [2, 3]],
  headers: { 'content.type': 't', 'a"b?': 'q' },
  $ref: 1,
  '@type': 2,
  '+1': 3,
  '-1': 4,
  'first name': 5,
};

test.each([
  ['user.profile.email', 'e'],
  ['items[0].sku', 'a'],
  ['items.0.sku', 'a'],
  ['items[-1]', { sku: 'b' }],
  ['items[*].sku', ['a', 'b']],
  ['grid[*][*]', [[1], [2, 3]]],
  ['grid[*][-1]', [1, 3]],
  ['headers["content.type"]', 't'],
  ['headers["a\\"b?"]', 'q'],
  ['.', source],
  ['$ref', 1],
  ['@type', 2],
  ['+1', 3],
  ['-1', 4],
  ['first name', 5],
])('reads %s', (path, value) => {
  expect(mapper({ value: path })(source)).toStrictEqual({ value });
});

test.each(['items[2]', 'items[-3]', 'user[-1]', '$ref.a', 'user.profile.email.length', 'no[*].a'])(
  '%s is missing',
  (path) => {
    expect(failureOf(mapper({ value: path }), source).issues).toMatchObject([{ code: 'missing' }]);
  },
);

test.each(['a?.b.c', 'a.b?.c', 'a.b.c?'])('the ? of %s makes the whole path optional', (path) => {
  const sources = [{}, { a: null }, { a: {} }, { a: { b: {} } }, { a: { b: { c: null } } }];
  expect(mapper({ value: path }).many(sources)).toStrictEqual([{}, {}, {}, {}, {}]);
});

test('a ? among several paths applies to that path alone', () => {
  const map = mapper({ all: [['a', 'b?'], (values) => values] });
  expect(map({ a: null, b: null })).toStrictEqual({ all: [null, undefined] });
  expect(issuesOf(map, { b: 1 })).toEqual(['missing all < a']);
});

test('several paths with a required one missing count as missing', () => {
  const map = mapper({
    x: [['a', 'b'], optional(join(' '))],
    y: [['a', 'b'], withDefault(join(' '), '-')],
  });
  expect(map({ a: 1 })).toStrictEqual({ y: '-' });
  expect(map({ a: 1, b: 2 })).toStrictEqual({ x: '1 2', y: '1 2' });
});
