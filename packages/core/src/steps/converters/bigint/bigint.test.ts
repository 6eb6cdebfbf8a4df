import { bigint } from '@remold/core';
import { expect, test } from 'vitest';
import { refusalOf } from '../convert/test/refusal-of';

test('converts bigints, integer text and safe integers', () => {
  expect([1n, '9007199254740993', ' -5 ', '+5', 7].map(bigint)).toEqual([
    1n,
    9007199254740993n,
    -5n,
    5n,
    7n,
  ]);
});

test.each([
  ['', 'invalid_value: cannot convert "" to a bigint'],
  ['1.5', 'invalid_value: cannot convert "1.5" to a bigint'],
  ['0x10', 'invalid_value: cannot convert "0x10" to a bigint'],
  [1.5, 'invalid_value: cannot convert 1.5 to a bigint'],
  [2 ** 53, 'invalid_value: cannot convert 9007199254740992 to a bigint: precision would be lost'],
  [true, 'invalid_type: cannot convert true to a bigint'],
  [null, 'invalid_type: cannot convert null to a bigint'],
])('refuses %o', (value, expected) => {
  expect(refusalOf(bigint, value)).toBe(expected);
});

test('reads up to 1000 digits', () => {
  expect(bigint('9'.repeat(1000))).toBe(10n ** 1000n - 1n);
  expect(refusalOf(bigint, '9'.repeat(1001))).toMatch(/it has over 1000 digits$/);
});
