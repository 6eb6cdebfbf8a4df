import { decimal, mapper, nullable, partial, reverse } from '@remold/core';
import { audit, toJsonSchema } from '@remold/core/contract';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { reasonsOf } from '../../../errors/test/issues-of';

class Decimal {
  constructor(text) {
    this.text = text;
  }
  toJSON() {
    return this.text;
  }
}

const map = mapper({ price: ['unit_price', decimal] });

test.each([
  ['19.90', '19.90'],
  ['-0.50', '-0.50'],
  ['-0.00', '0.00'],
  [' +007.5 ', '7.5'],
  ['.5', '0.5'],
  ['5.', '5'],
  ['1.50E+3', '1500'],
  ['1.50e-3', '0.00150'],
  ['0e9999', '0'],
  ['123456789012345678901234567890.123456789', '123456789012345678901234567890.123456789'],
  [19.9, '19.9'],
  [-0, '0'],
  [1e-7, '0.0000001'],
  [2n ** 64n, '18446744073709551616'],
  [new Decimal('1e+21'), '1000000000000000000000'],
])('converts %o', (value, price) => {
  expect(map({ unit_price: value })).toEqual({ price });
});

test.each([
  ['format', ['', '.', '1,5', '1e', '0x10', 'NaN', NaN, Infinity, new Date(0)]],
  ['invalid_type', [null, true, ['1'], { text: '1' }]],
  ['precision', [2 ** 53]],
])('refuses with the reason %s', (reason, values) => {
  for (const value of values) {
    expect(reasonsOf(map, { unit_price: value })).toEqual([[reason, { expected: 'decimal' }]]);
  }
});

test('returns at most 1,000 digits, however they are asked for', () => {
  expect(decimal('1e999')).toHaveLength(1000);
  expect(decimal('1e-999')).toHaveLength(1001);
  for (const value of ['1e1000', '1e-1000', '1e99999999999', '9'.repeat(1001), 10n ** 1000n]) {
    expect(reasonsOf(map, { unit_price: value })).toEqual([['too_long', { max: 1000 }]]);
  }
});

test('a number keeps its value, in text that fits the schema and converts to itself', () => {
  const pattern = new RegExp(toJsonSchema(map, { io: 'output' }).properties.price.pattern);
  fc.assert(
    fc.property(fc.double({ min: -1e15, max: 1e15, noNaN: true }), (value) => {
      const text = decimal(value);
      expect(Number(text)).toBe(value + 0);
      expect(text).toMatch(pattern);
      expect(map({ unit_price: text })).toEqual({ price: text });
    }),
    { seed: 1, numRuns: 300 },
  );
});

test('blank text counts as null', () => {
  expect(mapper({ price: nullable(decimal) })({ price: ' ' })).toEqual({ price: null });
});

test('works under partial, reverse and audit', () => {
  expect(partial(map)({ unit_price: 1.5 })).toEqual({ price: '1.5' });
  expect(reverse(map)({ price: '19.90' })).toEqual({ unit_price: '19.90' });
  expect(audit(map, [{ unit_price: new Decimal('1.5') }])).toEqual(
    audit(map, [{ unit_price: '1.5' }]),
  );
});
