import {
  boolean,
  each,
  either,
  integer,
  lazy,
  mapper,
  optional,
  partial,
  pipe,
  string,
  visibleIf,
  withDefault,
} from '@remold/core';
import { expect, test, vi } from 'vitest';
import { failureOf, issuesOf } from '../../../errors/test/issues-of';

test('returns the first success, and runs no later step', () => {
  const last = vi.fn();
  expect(mapper(either(integer, string, last)).many(['1', 'a'])).toEqual([1, 'a']);
  expect(last).not.toHaveBeenCalled();
});

test('names every reason when no alternative gets into the value', () => {
  const { issues } = failureOf(mapper(either(integer, boolean)), 'x');
  expect(issues).toMatchObject([
    { code: 'invalid_value', message: expect.stringMatching(/integer.*boolean/) },
  ]);
});

test('reports the alternative that got furthest', () => {
  const map = mapper(either(string, { b: string }, { a: each(integer) }));
  expect(issuesOf(map, { a: [1, 'x'] })).toEqual(['invalid_value a.1']);
});

test('a missing key needs an alternative that accepts it', () => {
  expect(issuesOf(mapper({ a: either(integer, string) }), {})).toEqual(['missing a']);
  expect(mapper({ a: either(() => 1, withDefault(string, 'v')) })({})).toStrictEqual({ a: 'v' });
});

test.each([
  [{ b: 1 }, true],
  [{}, false],
])('a recursive either ending in %o runs a function once for each value', (leaf, ok) => {
  const count = vi.fn((value) => value);
  const next = optional(lazy(() => pipe(count, node)));
  const node = mapper(either({ next, a: integer }, { next, b: integer }));
  let source = leaf;
  for (let level = 0; level < 16; level++) source = { next: source, b: 1 };
  expect(node.safe(source).ok).toBe(ok);
  expect(count).toHaveBeenCalledTimes(16);
});

test('so does one whose alternatives each have a lazy step of their own', () => {
  const count = vi.fn((value) => value);
  const node = mapper(
    pipe(
      count,
      either(
        { next: optional(lazy(() => node)), a: integer },
        { next: optional(lazy(() => node)), b: integer },
      ),
    ),
  );
  let source = { b: 1 };
  for (let level = 0; level < 16; level++) source = { next: source, b: 1 };
  expect(node(source)).toStrictEqual(source);
  expect(count).toHaveBeenCalledTimes(17);
});

test('tries no later step after a refused write or a promise', () => {
  const last = vi.fn();
  const patch = partial(mapper({ pay: visibleIf(() => false, integer) }));
  const map = mapper(either(patch, last));
  expect(issuesOf(map, { pay: 1 })).toEqual(['forbidden pay']);
  const source = { pay: Promise.resolve(1) };
  expect(issuesOf(mapper(either({ pay: integer }, last)), source)).toEqual(['async_step pay']);
  expect(last).not.toHaveBeenCalled();
});
