import { integer, mapper, optional, pipe, string } from '@remold/core';
import { expect, test, vi } from 'vitest';
import { failureOf } from '../../../errors/test/issues-of';

test('runs several steps as one', () => {
  const double = pipe(integer, (n) => n * 2);
  expect(
    mapper({ a: pipe(double, double, string), b: optional(double) })({ a: '1', b: '' }),
  ).toStrictEqual({ a: '4' });
});

test('stops at the first failure, and keeps half-mapped values out of partial', () => {
  const mask = vi.fn();
  const map = mapper({ a: pipe({ secret: string, n: integer }, mask) });
  expect(failureOf(map, { a: { secret: 's' } }).partial).toStrictEqual({});
  expect(mask).not.toHaveBeenCalled();
});
