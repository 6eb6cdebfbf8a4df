import { each, integer, mapper, record } from '@remold/core';
import { expect, test, vi } from 'vitest';
import { failureOf, issuesOf } from './test/issues-of';

test('collection stops at 100 issues and says so, and partial ends there', () => {
  const step = vi.fn((value) => integer(value));
  const { issues, message, partial } = failureOf(mapper({ list: each(step), after: 'after' }), {
    list: [1, ...Array(500).fill('x')],
    after: 1,
  });
  expect(issues).toHaveLength(100);
  expect(message).toContain('stopped at 100 issues');
  expect(partial).toStrictEqual({ list: [1, ...Array(100).fill(undefined)] });
  // Steps that wait have all started before the first of them fails.
  expect(step).toHaveBeenCalledTimes(process.env.ENGINE === 'async' ? 501 : 101);
});

test('99 issues are complete', () => {
  const { issues, message } = failureOf(mapper(each(integer)), Array(99).fill('x'));
  expect(issues).toHaveLength(99);
  expect(message).not.toContain('stopped');
});

test('holds for dictionaries and unknown keys', () => {
  const source = Object.fromEntries(Array.from({ length: 500 }, (_, n) => [`key${n}`, 'x']));
  expect(issuesOf(mapper(record(integer)), source)).toHaveLength(100);
  expect(issuesOf(mapper({}, { unknownKeys: 'error' }), source)).toHaveLength(100);
});
