import { computed, each, field, integer, mapper, string } from '@remold/core';
import { expect, test } from 'vitest';
import { issuesOf } from '../errors/test/issues-of';

test('a path copies its value as it is, null included', () => {
  const tags = ['a'];
  const result = mapper({ a: 'x.y', b: 'tags' })({ x: { y: null }, tags, secret: 1 });
  expect(result).toStrictEqual({ a: null, b: ['a'] });
  expect(result.b).toBe(tags);
});

test('a step reads the key of its own name', () => {
  expect(mapper({ id: string })({ id: 42 })).toStrictEqual({ id: '42' });
});

test.each([
  ['an array', (...rule) => rule],
  ['field', field],
])('%s runs steps from left to right, on one path or several', (_, rule) => {
  const map = mapper({
    one: rule('a.b', integer, (n) => n + 1, string),
    several: rule(['a.b', 'c'], (values) => values.toReversed()),
    plain: rule('c'),
  });
  expect(map({ a: { b: '1' }, c: 5 })).toStrictEqual({ one: '2', several: [5, '1'], plain: 5 });
});

test('a plain object is a nested template over the same source, whatever its keys', () => {
  const map = mapper({ trip: { from: 'a', default: 'b', validate: { to: string } } });
  expect(map({ a: 1, b: 2, to: 3 })).toStrictEqual({
    trip: { from: 1, default: 2, validate: { to: '3' } },
  });
  expect(issuesOf(map, { a: 1, b: 2 })).toEqual(['missing trip.validate.to < to']);
});

test('a mapper and an inline template are steps', () => {
  const map = mapper({ user: mapper({ id: string }), home: ['address', { city: 'town' }] });
  expect(map({ user: { id: 1, secret: 2 }, address: { town: 'Oslo', zip: 3 } })).toStrictEqual({
    user: { id: '1' },
    home: { city: 'Oslo' },
  });
});

test('a function gets the value and the context, and nothing more', () => {
  const map = mapper({ a: (...given) => given });
  expect(map.withContext('viewer')({ a: 1 })).toStrictEqual({ a: [1, 'viewer'] });
});

test('a function that returns undefined leaves its key absent', () => {
  expect(mapper({ a: () => undefined })({ a: 1 })).toStrictEqual({});
});

test('a template can be spread, and changing it later has no effect', () => {
  const template = { ...{ id: string }, ...Object.fromEntries([['a', 'b']]) };
  const map = mapper(template);
  template.a = 'id';
  expect(map({ id: 1, b: 2 })).toStrictEqual({ id: '1', a: 2 });
});

test('keys come in template order', () => {
  const map = mapper({ z: computed(() => 0), b: 'b', n: { a: 'a' }, y: computed(() => 0), a: 'a' });
  expect(Object.keys(map.compute({ c: () => 0 })({ a: 1, b: 2 }))).toEqual([
    'z',
    'b',
    'n',
    'y',
    'a',
    'c',
  ]);
});

test('an issue among several paths names the path that has it', () => {
  expect(issuesOf(mapper({ sum: [['a', 'b.c'], () => 0] }), {})).toEqual([
    'missing sum < a',
    'missing sum < b.c',
  ]);
  expect(issuesOf(mapper({ pair: [['a', 'b'], each(integer)] }), { a: 1, b: 'x' })).toEqual([
    'invalid_value pair.1 < b',
  ]);
  const point = mapper({ point: [['a', 'b'], { x: '[0]', y: ['[1]', integer] }] });
  expect(issuesOf(point, { a: 1, b: 'x' })).toEqual(['invalid_value point.y < b']);
});

test.each([[null], [undefined], ['text'], [1], [true], [[]]])(
  'refuses the source %o though every rule is optional',
  (source) => {
    expect(issuesOf(mapper({ a: 'a?' }), source)).toEqual(['invalid_type']);
    expect(issuesOf(mapper({ n: { a: 'a?' }, all: '.' }), source)).toEqual(['invalid_type']);
  },
);

test('rules that all read "." accept any source, and indexes accept an array', () => {
  const whole = mapper({ a: '.', n: { b: '.' } });
  for (const value of ['text', null, [1]])
    expect(whole(value)).toStrictEqual({ a: value, n: { b: value } });
  expect(mapper({ a: '[0]', n: { b: '1' } })([1, 2])).toStrictEqual({ a: 1, n: { b: 2 } });
  expect(issuesOf(mapper({ a: '[0]' }), 'text')).toEqual(['invalid_type']);
});
