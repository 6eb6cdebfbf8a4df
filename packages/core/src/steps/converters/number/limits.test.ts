import { integer, mapper, number, partial, reverse } from '@remold/core';
import { toJsonSchema } from '@remold/core/contract';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { reasonsOf } from '../../../errors/test/issues-of';

const schemaOf = (step, target) =>
  toJsonSchema(mapper({ n: step }), { io: 'input', target }).properties.n;

test.each([number, integer, number.strict])(
  'above and below leave out the limit itself: %#',
  (step) => {
    const map = mapper({ n: step.with({ above: 0, below: 2 }) });
    expect(map({ n: 1 })).toEqual({ n: 1 });
    expect(reasonsOf(map, { n: -0 })).toEqual([['too_small', { above: 0 }]]);
    expect(reasonsOf(map, { n: 2 })).toEqual([['too_large', { below: 2 }]]);
  },
);

test.each([
  [0.01, [0, 19.99, -0.07, '1.10', 1e21], [0.001, 19.995, 0.1 + 0.2, 1e-30]],
  [2.5, [10, -7.5], [1, 2.55]],
  [10, [0, -20, '1e3'], [5, 10.5]],
])('multipleOf %d', (multipleOf, good, bad) => {
  const map = mapper({ n: number.with({ multipleOf }) });
  for (const n of good) expect(map({ n })).toEqual({ n: Number(n) });
  for (const n of bad) expect(reasonsOf(map, { n })).toEqual([['multiple_of', { multipleOf }]]);
});

test('an amount is a multiple of 0.05 exactly if its cents are one of 5', () => {
  const map = mapper({ n: number.with({ multipleOf: 0.05 }) });
  fc.assert(
    fc.property(fc.integer(), (cents) => map.safe({ n: cents / 100 }).ok === (cents % 5 === 0)),
    { seed: 1, numRuns: 1000 },
  );
});

test.each([
  { above: NaN },
  { above: 1, below: 1 },
  { above: 1, max: 1 },
  { min: 1, below: 1 },
  { multipleOf: 0 },
  { multipleOf: Infinity },
  { multipleOf: '1' },
])('throws at once for %o', (options) => {
  expect(() => number.with(options)).toThrow(/^number: /);
});

test('limits hold under partial, and not under reverse', () => {
  const map = mapper({ price: ['unit_price', number.with({ above: 0 })] });
  expect(reasonsOf(partial(map), { unit_price: 0 })).toEqual([['too_small', { above: 0 }]]);
  expect(reverse(map)({ price: 0 })).toEqual({ unit_price: 0 });
});

test('the schema has the tighter limit of each side, in the form of its dialect', () => {
  const step = number.with({ min: 0, above: 0, max: 5, below: 9, multipleOf: 0.5 });
  const shared = { type: 'number', maximum: 5, multipleOf: 0.5 };
  expect(schemaOf(step, 'draft-07')).toEqual({ ...shared, exclusiveMinimum: 0 });
  expect(schemaOf(step, 'openapi-3.0')).toEqual({ ...shared, minimum: 0, exclusiveMinimum: true });
});
