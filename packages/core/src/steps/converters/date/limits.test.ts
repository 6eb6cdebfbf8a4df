import { date, dateOnly, mapper, partial, reverse } from '@remold/core';
import { toJsonSchema } from '@remold/core/contract';
import { stringifier } from '@remold/core/json';
import { expect, test } from 'vitest';
import { reasonsOf } from '../../../errors/test/issues-of';

const [min, max] = ['2026-01-01T00:00:00.000Z', '2026-02-01T00:00:00.000Z'];
const map = mapper({ at: date.with({ min: '2026-01-01' }).with({ max: new Date(max) }) });

test('the limits are inclusive, in a patch too', () => {
  for (const one of [map, partial(map)]) {
    expect([one({ at: min }).at, one({ at: max }).at]).toEqual([new Date(min), new Date(max)]);
    expect(reasonsOf(one, { at: '2025-12-31T23:59:59.999Z' })).toEqual([['too_small', { min }]]);
    expect(reasonsOf(one, { at: new Date(Date.parse(max) + 1) })).toEqual([['too_large', { max }]]);
  }
});

test('a limit is read in the zone of the converter', () => {
  const inOslo = mapper(date.with({ min: '2026-01-01' }).with({ zone: 'Europe/Oslo' }));
  expect(reasonsOf(inOslo, '2025-12-31 23:59')).toEqual([
    ['too_small', { min: '2025-12-31T23:00:00.000Z' }],
  ]);
});

test('dateOnly compares days', () => {
  const day = mapper(dateOnly.with({ max: '2026/01/02' }));
  expect(day('2026-01-02T23:30:00-08:00')).toBe('2026-01-02');
  expect(reasonsOf(day, '2026-01-03')).toEqual([['too_large', { max: '2026-01-02' }]]);
});

test('a stringifier applies the limits', () => {
  const write = stringifier(map);
  for (let run = 0; run < 150; run++) expect(write({ at: min })).toBe(`{"at":"${min}"}`);
  expect(() => write({ at: '2020-01-01T00:00:00Z' })).toThrow(`the minimum is ${min}`);
});

test('reverse applies no limits', () => {
  expect(reverse(map)({ at: new Date(0) })).toEqual({ at: '1970-01-01T00:00:00.000Z' });
});

test('JSON Schema has no keyword for the limits, and leaves them out', () => {
  expect(toJsonSchema(map).properties).toEqual({
    at: {
      type: 'string',
      format: 'date-time',
    },
  });
});

test.each([
  { min: 'soon' },
  { max: new Date(NaN) },
  { min: max, max: min },
  { min: null },
  { max: 5 },
])('refuses the limits %j', (options) => {
  expect(() => date.with(options as never)).toThrow(
    new TypeError('date: min and max must be dates, min <= max'),
  );
});
