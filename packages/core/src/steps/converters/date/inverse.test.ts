import { date, mapper, reverse, type DateOptions } from '@remold/core';
import { toJsonSchema } from '@remold/core/contract';
import { expect, test } from 'vitest';
import { issuesOf } from '../../../errors/test/issues-of';
import { describeInEachZone } from './test/machine-zones';

const mapperFor = (options: DateOptions) => mapper({ at: date.with(options) });
const written = (options: DateOptions, at: string) =>
  reverse(mapperFor(options))({ at: new Date(at) }).at;
const oslo = { zone: 'Europe/Oslo', writeAs: 'local' } as const;

describeInEachZone(() => {
  test.each([
    ['2026-03-29T00:59:00Z', '2026-03-29T01:59'],
    ['2026-03-29T01:00:00Z', '2026-03-29T03:00'],
    ['2026-10-24T23:59:59Z', '2026-10-25T01:59:59'],
    ['2026-10-25T02:00:00.050Z', '2026-10-25T03:00:00.050'],
  ])("'local' writes %s as %s, on either side of a change of clocks", (at, text) => {
    expect(written(oslo, at)).toBe(text);
    expect(mapperFor(oslo)({ at: text }).at).toEqual(new Date(at));
    const { properties } = toJsonSchema(reverse(mapperFor(oslo)), { io: 'output' });
    expect(text).toMatch(new RegExp((properties as { at: { pattern: string } }).at.pattern));
  });

  test("'local' is in UTC without a zone, and follows the machine if asked", () => {
    expect(written({ writeAs: 'local' }, '2026-01-02T03:04Z')).toBe('2026-01-02T03:04');
    const at = new Date(2026, 0, 2, 3, 4).toISOString();
    expect(written({ writeAs: 'local', zone: 'local' }, at)).toBe('2026-01-02T03:04');
  });
});

test('a time in the repeated hour is written, and is not guessed when it is read back', () => {
  for (const at of ['2026-10-25T00:30Z', '2026-10-25T01:30Z'])
    expect(written(oslo, at)).toBe('2026-10-25T02:30');
  expect(issuesOf(mapperFor(oslo), { at: '2026-10-25T02:30' })).toEqual(['ambiguous at']);
});

test("'local' refuses a year that it cannot write", () => {
  expect(() => written(oslo, '+010000-06-01T00:00Z')).toThrow('out of range');
});

test("'date' writes a copy, and refuses an invalid one", () => {
  const toRow = reverse(mapperFor({ writeAs: 'date' }));
  const at = new Date(5);
  expect(toRow({ at }).at).toEqual(at);
  expect(toRow({ at }).at).not.toBe(at);
  expect(issuesOf(toRow, { at: new Date(NaN) })).toEqual(['invalid_value at']);
});

test('writeAs wins over epoch', () => {
  expect(written({ epoch: 'seconds', writeAs: 'utc' }, '1970-01-02')).toBe(
    '1970-01-02T00:00:00.000Z',
  );
});

test('reverse refuses an unknown form', () => {
  expect(() => reverse(mapperFor({ writeAs: 'iso' as never }))).toThrow('writeAs must be');
});
