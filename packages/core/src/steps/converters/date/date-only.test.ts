import { dateOnly, mapper, parseTemplate, reverse } from '@remold/core';
import { expect, test } from 'vitest';
import { describeInEachZone } from './test/machine-zones';
import { refusalOf } from '../convert/test/refusal-of';

const localDay = dateOnly.with({ zone: 'local' });

describeInEachZone(() => {
  test.each([2026, 1880])("zone 'local' returns the day of a local midnight in %i", (year) => {
    expect(localDay(new Date(year, 0, 2))).toBe(`${year}-01-02`);
    expect(localDay(new Date(+new Date(year, 0, 2) - 1))).toBe(`${year}-01-01`);
  });

  test("zone 'local' holds in a stored template and under reverse", () => {
    const toPerson = mapper(parseTemplate({ born: ['dob', { dateOnly: { zone: 'local' } }] }));
    const person = toPerson({ dob: new Date(2026, 0, 2) });
    expect(person).toEqual({ born: '2026-01-02' });
    expect(reverse(toPerson)(person)).toEqual({ dob: '2026-01-02' });
  });

  test.each([
    [{}, '2026-01-02'],
    [{}, '2026-01-02T23:30:00-08:00'],
    [{}, 'Fri, 02 Jan 2026 00:30:00 +0900'],
    [{}, 'January 2, 2026'],
    [{}, '2026-01-01T23:00Z[Asia/Tokyo]'],
    [{}, '/Date(1767283200000+0800)/'],
    [{}, new Date('2026-01-02T00:00:00Z')],
    [{ order: 'dmy' }, '02/01/2026'],
    [{ epoch: 'seconds' }, 1767312000],
    [{ zone: 'Asia/Tokyo' }, '2026-01-02T23:30:00Z'],
    [{ zone: 'Asia/Tokyo' }, new Date('2026-01-01T15:00:00Z')],
    [{ zone: 'America/Denver' }, new Date('2026-01-03T00:00:00Z')],
  ])('with %j converts %o', (options, value) => {
    expect(dateOnly.with(options)(value)).toBe('2026-01-02');
  });

  test('keeps early years and the day of a leap second', () => {
    expect(['0026/1/2', '2016-12-31T23:59:60Z'].map(dateOnly)).toEqual([
      '0026-01-02',
      '2016-12-31',
    ]);
  });

  test.each([
    ['2026-02-30', 'invalid_value: cannot convert "2026-02-30" to a date: no such day'],
    ['2026-01-02T25:00', 'invalid_value: cannot convert "2026-01-02T25:00" to a date'],
    [
      '03/04/2026',
      `ambiguous: cannot convert "03/04/2026" to a date: use .with({ order: 'dmy' or 'mdy' })`,
    ],
    [
      new Date('2026-01-01T23:00:00Z'),
      "ambiguous: cannot convert an instance of Date to a date: its day depends on the zone; use .with({ zone: 'local' }) for a DATE column, or name the zone",
    ],
    [
      new Date('+010000-01-01'),
      'invalid_value: cannot convert an instance of Date to a date: out of range',
    ],
    [null, 'invalid_type: cannot convert null to a date'],
  ])('refuses %o', (value, expected) => {
    expect(refusalOf(dateOnly, value)).toBe(expected);
  });
});
