import { computed, integer, mapper } from '@remold/core';
import { toJsonSchema } from '@remold/core/contract';
import { expect, test, vi } from 'vitest';
import { failureOf, issuesOf } from '../../../errors/test/issues-of';

test('runs after the other rules, in the order written', () => {
  const map = mapper({ a: computed((m) => m.n + 1), b: computed((m) => m.a * 2), n: integer });
  expect(map({ n: '1' })).toStrictEqual({ a: 2, b: 4, n: 1 });
});

test('gets its own object, the source and the context', () => {
  const map = mapper({
    inner: { n: integer, all: computed((m, source, context) => [m.n, source.n, context]) },
  });
  expect(map.withContext('c')({ n: '1' }).inner.all).toEqual([1, '1', 'c']);
});

test('a throw gives the default, or else an issue', () => {
  const broken = (m) => m.no.such;
  const map = mapper({
    a: computed(broken, { default: [] }),
    b: computed(broken, { default: undefined }),
  });
  expect(map({})).toStrictEqual({ a: [] });
  expect(map({}).a).not.toBe(map({}).a);
  expect(issuesOf(mapper({ a: computed(broken) }), {})).toEqual(['step_failed a <']);
});

test('does not run on an object that has an issue, and leaves no key in partial', () => {
  const compute = vi.fn();
  const map = mapper({ c: computed(compute), a: integer, b: integer }, { unknownKeys: 'error' });
  expect(failureOf(map, { a: 1, b: 'x' }).partial).toStrictEqual({ a: 1 });
  expect(failureOf(map, { a: 1, b: 2, extra: 3 }).partial).toStrictEqual({ a: 1, b: 2 });
  expect(compute).not.toHaveBeenCalled();
});

test('undefined is absent', () => {
  expect(mapper({ c: computed(() => undefined), a: 'a' })({ a: 1 })).toStrictEqual({ a: 1 });
});

test('with `as`, checks and converts the result and the default, and has a schema', () => {
  const map = mapper({ count: computed((_, row) => row.list.size, { as: integer, default: '0' }) });
  expect(map({ list: { size: '3' } })).toStrictEqual({ count: 3 });
  expect(map({})).toStrictEqual({ count: 0 });
  expect(map.safe({ list: { size: 'x' } }).error.issues).toMatchObject([
    { code: 'invalid_value', path: ['count'] },
  ]);
  expect(toJsonSchema(map)).toMatchObject({
    properties: { count: { type: 'integer' } },
    required: ['count'],
  });
});
