import { bigint, integer, number } from '@remold/core';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { refusalOf } from '../convert/test/refusal-of';

const decimalLike = (text) => Object.create({ toJSON: () => text });
const LOST = /^invalid_value: .*: precision would be lost$/;

describe.each([
  [number, 'a number'],
  [integer, 'an integer'],
])('converter %#', (convert, target) => {
  test.each([
    [12, 12],
    ['0', 0],
    ['007', 7],
    [' +12\n', 12],
    ['-1.2E3', -1200],
    ['10.00', 10],
    ['0.0e5', 0],
    ['9007199254740991', 2 ** 53 - 1],
    [12n, 12],
    [decimalLike('12.0'), 12],
  ])('converts %o', (value, expected) => {
    expect(convert(value)).toBe(expected);
  });

  test.each(['', ' ', '12px', '0x10', '1_000', '1e', '.', '--1', 'Infinity', '١٢', '1,2,3'])(
    'refuses the text %j',
    (text) => {
      expect(refusalOf(convert, text)).toBe(`invalid_value: cannot convert "${text}" to ${target}`);
    },
  );

  test.each([
    [NaN, 'invalid_value: cannot convert NaN'],
    [-Infinity, 'invalid_value: cannot convert -Infinity'],
    [true, 'invalid_type: cannot convert true'],
    [null, 'invalid_type: cannot convert null'],
    [[1], 'invalid_type: cannot convert an array'],
    [{ valueOf: () => 1 }, 'invalid_type: cannot convert an object'],
    [new Date(0), 'invalid_value: cannot convert an instance of Date'],
  ])('refuses %o', (value, start) => {
    expect(refusalOf(convert, value)).toBe(`${start} to ${target}`);
  });

  test.each(['1,234', '1,5', '1.234,50', '1,234.50', '1 234'])('asks how to read %j', (text) => {
    expect(refusalOf(convert, text)).toBe(
      `ambiguous: cannot convert "${text}" to ${target}: use .with({ decimal: ',' or '.' })`,
    );
  });

  test.each([
    '9007199254740993',
    '-9007199254740992',
    '9007199254740993.0',
    '9.007199254740993e15',
    '1e400',
    '1e-400',
    2n ** 53n,
    decimalLike('9007199254740993'),
  ])('does not lose the digits of %o', (value) => {
    expect(refusalOf(convert, value)).toMatch(LOST);
  });

  test('limits are inclusive, merge, and leave the original alone', () => {
    const limited = convert.with({ min: 1 }).with({ max: 5 });
    expect(['1', 5].map(limited)).toEqual([1, 5]);
    expect(refusalOf(limited, '0')).toBe(
      `invalid_value: cannot convert "0" to ${target}: the minimum is 1`,
    );
    expect(refusalOf(limited, 6)).toBe(
      `invalid_value: cannot convert 6 to ${target}: the maximum is 5`,
    );
    expect(convert(6)).toBe(6);
  });

  test('strict checks without converting, before or after with', () => {
    for (const strict of [convert.strict.with({ min: 1 }), convert.with({ min: 1 }).strict]) {
      expect(strict(1)).toBe(1);
      expect(refusalOf(strict, '1')).toBe(`invalid_type: cannot convert "1" to ${target}`);
      expect(refusalOf(strict, 0)).toMatch('the minimum is 1');
    }
  });

  test('bad options throw at once', () => {
    expect(() => convert.with({ min: 2 }).with({ max: 1 })).toThrow(TypeError);
    expect(() => convert.with({ min: NaN })).toThrow(TypeError);
    expect(() => convert.with({ decimal: ';' })).toThrow(TypeError);
  });
});

test('number reads fractions and large scientific values', () => {
  expect(['.5', '3.3333333333333333333', '6.02214076e23', 1e21].map(number)).toEqual([
    0.5,
    10 / 3,
    6.02214076e23,
    1e21,
  ]);
});

test('integer never rounds', () => {
  expect(refusalOf(integer, '1.5')).toBe('invalid_value: cannot convert "1.5" to an integer');
  expect(refusalOf(integer.strict, 1.5)).toBe('invalid_value: cannot convert 1.5 to an integer');
  for (const value of ['1.0000000000000000001', '0.99999999999999999999', '1e21', 2 ** 53]) {
    expect(refusalOf(integer, value)).toMatch(LOST);
  }
});

test.each([
  [',', '1.234,50', 1234.5],
  [',', '1 234,50', 1234.5],
  [',', '-1\u202f234\u202f567,5', -1234567.5],
  [',', '1.234', 1234],
  [',', '1,234', 1.234],
  [',', decimalLike('1.234'), 1.234],
  ['.', '1,234.50', 1234.5],
  ['.', "1'234.50", 1234.5],
  ['.', '1.234', 1.234],
])('with decimal %j, reads %o', (decimal, value, expected) => {
  expect(number.with({ decimal })(value)).toBe(expected);
});

test.each([
  [',', ['1.5', '0.123', '1.23,4', '1234.567', '1.234 567', '1,234.5', '1,234,567', '1.2345']],
  ['.', ['1,5', '1,234,56', '12,34,567', ',123', '1,234,', '1.234,5', '1.234.567']],
])('with decimal %j, refuses malformed groups', (decimal, texts) => {
  for (const text of texts) {
    expect(refusalOf(number.with({ decimal }), text)).toBe(
      `invalid_value: cannot convert "${text}" to a number`,
    );
  }
});

test('numbers survive a round trip through text', () => {
  const doubles = fc.double({ noNaN: true, noDefaultInfinity: true });
  fc.assert(
    fc.property(doubles, fc.maxSafeInteger(), fc.bigInt(), (fraction, whole, big) => {
      expect(number(fraction.toExponential())).toBe(fraction === 0 ? 0 : fraction);
      expect(integer(String(whole))).toBe(whole);
      expect(integer.with({ decimal: '.' })(whole.toLocaleString('en-US'))).toBe(whole);
      expect(integer.with({ decimal: ',' })(whole.toLocaleString('fr-FR'))).toBe(whole);
      expect(bigint(String(big))).toBe(big);
    }),
    { seed: 1, numRuns: 1000 },
  );
});
