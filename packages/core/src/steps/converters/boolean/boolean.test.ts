import { boolean } from '@remold/core';
import { expect, test } from 'vitest';
import { refusalOf } from '../convert/test/refusal-of';

test.each([
  [true, false],
  [1, 0],
  ['1', '0'],
  [1n, 0n],
  [' true ', '\tNo\n'],
  [Buffer.from([1]), new Uint8Array(1)],
  ['true', 'FALSE'],
  ['Yes', 'no'],
  ['y', 'N'],
  ['T', 'f'],
  ['ON', 'off'],
])('converts %o and %o', (yes, no) => {
  expect([boolean(yes), boolean(no)]).toEqual([true, false]);
});

test.each([
  ['', 'invalid_value: cannot convert "" to a boolean'],
  ['maybe', 'invalid_value: cannot convert "maybe" to a boolean'],
  [2, 'invalid_value: cannot convert 2 to a boolean'],
  [Buffer.from([2]), 'invalid_value: cannot convert an instance of Buffer to a boolean'],
  [Buffer.from([0, 1]), 'invalid_type: cannot convert an instance of Buffer to a boolean'],
  [null, 'invalid_type: cannot convert null to a boolean'],
  [['true'], 'invalid_type: cannot convert an array to a boolean'],
])('refuses %o', (value, expected) => {
  expect(refusalOf(boolean, value)).toBe(expected);
});

test('strict checks without converting', () => {
  expect(boolean.strict(false)).toBe(false);
  expect(refusalOf(boolean.strict, 1)).toBe('invalid_type: cannot convert 1 to a boolean');
});
