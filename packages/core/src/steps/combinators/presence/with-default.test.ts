import { integer, mapper, withDefault } from '@remold/core';
import { expect, test } from 'vitest';
import { issuesOf } from '../../../errors/test/issues-of';

const defaulting = (value) => mapper({ a: withDefault(integer, value) });

test('a bad value is still an issue', () => {
  expect(issuesOf(defaulting(0), { a: 'x' })).toEqual(['invalid_value a']);
});

test('a function is called each time that it is needed', () => {
  let next = 0;
  expect(defaulting(() => ++next).many([{}, { a: 9 }, {}])).toEqual([{ a: 1 }, { a: 9 }, { a: 2 }]);
});

test.each([[[1]], [{ b: 1 }], [new Date(0)], [new Set([1])], [new Map([[1, 2]])]])(
  'no two results share the default %o',
  (inner) => {
    const [first, second] = defaulting({ inner }).many([{}, {}]);
    expect(first.a).toStrictEqual({ inner });
    expect(new Set([inner, first.a.inner, second.a.inner]).size).toBe(3);
  },
);

test('an instance of a class must be frozen or come from a function', () => {
  class Money {}
  const frozen = Object.freeze(new Money());
  expect(() => defaulting(new Money())).toThrow(/at "a".*write \(\) => value/);
  expect(defaulting(frozen)({}).a).toBe(frozen);
  expect(defaulting(() => new Money())({}).a).toBeInstanceOf(Money);
});
