import { computed, mapper, string, visibleIf } from '@remold/core';
import { expect, test, vi } from 'vitest';
import { failureOf, issuesOf } from '../../../errors/test/issues-of';

test('the predicate gets the source and the context', () => {
  const map = mapper({ email: visibleIf((user, viewer) => user.id === viewer, string) });
  expect(map.withContext(1)({ id: 1, email: 'a' })).toStrictEqual({ email: 'a' });
  expect(map.withContext(2)({ id: 1, email: 'a' })).toStrictEqual({});
});

test.each([false, undefined, 1, 'true', {}])('%o hides the key and skips its rule', (answer) => {
  const step = vi.fn();
  const hide = (rule) => visibleIf(() => answer, rule);
  const map = mapper(
    { c: hide(computed(step)), a: hide(step), b: hide('no.such'), n: hide({ a: step }) },
    { absent: 'null' },
  );
  expect(map({ a: 1 })).toStrictEqual({});
  expect(step).not.toHaveBeenCalled();
});

test.each([
  [true, true, { a: 1 }],
  [true, false, {}],
  [false, true, {}],
])('nested predicates %s and %s return %o', (outer, inner, expected) => {
  expect(
    mapper({
      a: visibleIf(
        () => outer,
        visibleIf(() => inner, 'a'),
      ),
    })({ a: 1 }),
  ).toStrictEqual(expected);
});

test('a predicate that throws is an issue, and shows nothing', () => {
  const map = mapper({ a: visibleIf((_, viewer) => viewer.isAdmin, 'a') });
  expect(issuesOf(map, { a: 1 })).toEqual(['step_failed a']);
  expect(failureOf(map, { a: 1 }).partial).toStrictEqual({});
});
