import { string } from '@remold/core';
import { expect, test } from 'vitest';
import { refusalOf } from '../convert/test/refusal-of';

class Entity {
  constructor(toJSON) {
    this.toJSON = toJSON;
  }
  toString() {
    return 'password: secret';
  }
}

test.each([
  [' a ', ' a '],
  ['', ''],
  [42, '42'],
  [-0.5, '-0.5'],
  [2 ** 53 - 1, '9007199254740991'],
  [2n ** 64n, '18446744073709551616'],
  [false, 'false'],
  [new Date(0), '1970-01-01T00:00:00.000Z'],
  [new Entity(() => '65f1a2'), '65f1a2'],
])('converts %o', (value, expected) => {
  expect(string(value)).toBe(expected);
});

test.each([
  [null, 'invalid_type: cannot convert null to a string'],
  [['a'], 'invalid_type: cannot convert an array to a string'],
  [{}, 'invalid_type: cannot convert an object to a string'],
  [new Entity(() => ({ id: 1 })), 'invalid_type: cannot convert an instance of Entity to a string'],
  [
    new Entity(() => JSON.parse('')),
    'invalid_type: cannot convert an instance of Entity to a string',
  ],
  [new Date(NaN), 'invalid_type: cannot convert an instance of Date to a string'],
  [
    Buffer.from('a'),
    'invalid_type: cannot convert an instance of Buffer to a string: decode it first',
  ],
  [Symbol('a'), 'invalid_type: cannot convert a symbol to a string'],
  [NaN, 'invalid_value: cannot convert NaN to a string'],
  [Infinity, 'invalid_value: cannot convert Infinity to a string'],
  [2 ** 53, 'invalid_value: cannot convert 9007199254740992 to a string: precision would be lost'],
])('refuses %o', (value, expected) => {
  expect(refusalOf(string, value)).toBe(expected);
});

test('strict checks without converting', () => {
  expect(string.strict('1')).toBe('1');
  expect(refusalOf(string.strict, 1)).toBe('invalid_type: cannot convert 1 to a string');
});
