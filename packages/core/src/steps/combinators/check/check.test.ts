import { check, integer, mapper, pipe } from '@remold/core';
import { expect, test } from 'vitest';
import { failureOf } from '../../../errors/test/issues-of';

const map = mapper({
  a: pipe(
    integer,
    check((n, most) => n <= most, 'is too large'),
  ),
}).withContext(5);

test('passes the value on', () => {
  expect(map({ a: '5' })).toStrictEqual({ a: 5 });
});

test('reports an issue with the message', () => {
  expect(failureOf(map, { a: 6 }).issues).toMatchObject([
    { code: 'invalid_value', message: 'Mapping error at "a": is too large' },
  ]);
});
