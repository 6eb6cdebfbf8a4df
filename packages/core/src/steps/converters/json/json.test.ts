import { json } from '@remold/core';
import { expect, test } from 'vitest';
import { refusalOf } from '../convert/test/refusal-of';

test('parses JSON text', () => {
  expect(['{"a":[1]}', 'null', '"a"'].map(json)).toEqual([{ a: [1] }, null, 'a']);
});

test.each([
  ['{a', 'invalid_value: cannot convert "{a" to a JSON value: invalid syntax'],
  ['', 'invalid_value: cannot convert "" to a JSON value: invalid syntax'],
  [
    {},
    'invalid_type: cannot convert an object to a JSON value: expected text; if it is parsed already, leave out json',
  ],
  [1, 'invalid_type: cannot convert 1 to a JSON value: expected text'],
  [null, 'invalid_type: cannot convert null to a JSON value: expected text'],
])('refuses %o', (value, expected) => {
  expect(refusalOf(json, value)).toBe(expected);
});

test('accepts 512 levels and no more, and counts no bracket inside text', () => {
  const nested = (depth) =>
    '['.repeat(depth) + JSON.stringify('"\\[['.repeat(600)) + ']'.repeat(depth);
  expect(json(nested(512))).toEqual(JSON.parse(nested(512)));
  expect(refusalOf(json, nested(513))).toMatch(/^too_deep: .* nested past 512 levels$/);
});
