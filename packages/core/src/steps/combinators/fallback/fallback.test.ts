import { each, fallback, integer, mapper, partial, visibleIf } from '@remold/core';
import { expect, test } from 'vitest';
import { failureOf, issuesOf } from '../../../errors/test/issues-of';

test('covers a refusal, null and a missing key', () => {
  expect(
    mapper({ a: fallback(integer, 0) }).many([{ a: '1' }, { a: 'x' }, { a: null }, {}]),
  ).toStrictEqual([{ a: 1 }, { a: 0 }, { a: 0 }, { a: 0 }]);
});

test('covers a throw, with a fresh value each time', () => {
  const map = mapper(fallback((value) => value.no.such, []));
  expect(map(1)).toEqual([]);
  expect(map(1)).not.toBe(map(1));
});

test('drops its own issues only, however many they are', () => {
  const map = mapper({ a: integer, b: fallback(each(integer), []), c: integer });
  const source = { b: Array(200).fill('x') };
  expect(issuesOf(map, source)).toEqual(['missing a', 'missing c']);
  expect(failureOf(map, source).partial).toStrictEqual({ b: [] });
});

test('does not cover a refused write', () => {
  const patch = partial(mapper({ pay: visibleIf(() => false, integer) }));
  expect(issuesOf(mapper(fallback(patch, null)), { pay: 1 })).toEqual(['forbidden pay']);
  const called = fallback((job) => patch(job), null);
  expect(issuesOf(mapper(called), { pay: 1 })).toEqual(['forbidden pay']);
});

test('does not cover a step that returns a promise', () => {
  expect(issuesOf(mapper({ a: fallback(async () => 1, 0) }), { a: 1 })).toEqual(['async_step a']);
});
