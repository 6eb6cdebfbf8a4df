import { runInNewContext } from 'node:vm';
import { date } from '@remold/core';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { describeInEachZone } from './test/machine-zones';
import { refusalOf } from '../convert/test/refusal-of';

const oslo = { zone: 'Europe/Oslo' };
const seconds = { epoch: 'seconds' };
const EPOCH_HINT = "for an epoch, use .with({ epoch: 'seconds' or 'milliseconds' })";

describeInEachZone(() => {
  test.each([
    ['2026-01-02T03:04:05Z', '2026-01-02T03:04:05Z'],
    ['2026-01-02T03:04:05.7+05:45', '2026-01-01T21:19:05.700Z'],
    ['2026-01-02T03:04:59.999999999999999999Z', '2026-01-02T03:04:59.999Z'],
    ['2026-01-02t03:04:05,1239z', '2026-01-02T03:04:05.123Z'],
    ['2026-01-02T03:04-0130', '2026-01-02T04:34:00Z'],
    ['2026-01-02T03:04:05', '2026-01-02T03:04:05Z'],
    ['20260102T030405Z', '2026-01-02T03:04:05Z'],
    [' 2026-01-02\n', '2026-01-02'],
    ['0000-02-29', '0000-02-29'],
    ['0099-12-31T00:00:00Z', '0099-12-31'],
    ['2026-01-02 03:04:05.76+00', '2026-01-02T03:04:05.760Z'],
    ['1890-01-02 03:04:05+00:53:28', '1890-01-02T02:10:37Z'],
    ['2026-01-02 03:04:05 UTC', '2026-01-02T03:04:05Z'],
    ['Fri, 2 Jan 2026 03:04:05 +0100', '2026-01-02T02:04:05Z'],
    ['2 Jan 2026 03:04 EST', '2026-01-02T08:04:00Z'],
    ['Thu, 02 Jul 2026 03:04:05 PDT', '2026-07-02T10:04:05Z'],
    ['Fri, 02 Jan 2026 03:04:05 GMT', '2026-01-02T03:04:05Z'],
    ['Friday, 02-Jan-2026 03:04:05 GMT', '2026-01-02T03:04:05Z'],
    ['Fri Jan  2 03:04:05 2026', '2026-01-02T03:04:05Z'],
    ['Sun Aug 31 00:29:15 +0000 2014', '2014-08-31T00:29:15Z'],
    ['Fri Jan 02 2026 03:04:05 GMT+0100 (Central European Standard Time)', '2026-01-02T02:04:05Z'],
    ['/Date(1000+0800)/', '1970-01-01T00:00:01Z'],
    ['/Date(-1000)/', '1969-12-31T23:59:59Z'],
    ['January 2, 2026', '2026-01-02'],
    ['2nd Sept. 2026', '2026-09-02'],
    ['Jan 2, 2026 at 12:30 AM', '2026-01-02T00:30:00Z'],
    ['1/13/2026, 12:30:00\u202fPM', '2026-01-13T12:30:00Z'],
    ['2026/01/02', '2026-01-02'],
    ['+275760-09-13T00:00:00.000Z', '+275760-09-13'],
    ['-271821-04-20T00:00:00.000Z', '-271821-04-20'],
    ['2026-01-02T03:04:05+01:00[Europe/Paris]', '2026-01-02T02:04:05Z'],
    ['2026-01-02T03:04:05[!Europe/Paris][u-ca=hebrew]', '2026-01-02T02:04:05Z'],
    ['2026-01-02T03:04:05Z[Europe/Paris]', '2026-01-02T03:04:05Z'],
    ['2026-10-25T02:30+01:00[Europe/Paris]', '2026-10-25T01:30:00Z'],
    ['2026-01-02T03:04:05-03:30[-03:30]', '2026-01-02T06:34:05Z'],
    ['1970-01-01T00:00-00:45[Africa/Monrovia]', '1970-01-01T00:44:30Z'],
    ['25/12/2026', '2026-12-25'],
    ['12/25/2026 3:04 pm', '2026-12-25T15:04:00Z'],
    ['03.03.2026', '2026-03-03'],
    ['2016-12-31T23:59:60Z', '2016-12-31T23:59:59.999Z'],
    ['2017-01-01T00:59:60.5+01:00', '2016-12-31T23:59:59.999Z'],
  ])('converts %j', (text, expected) => {
    expect(date(text)).toEqual(new Date(expected));
  });

  test.each([
    [{ order: 'dmy' }, '03/04/2026', '2026-04-03'],
    [{ order: 'mdy' }, '03/04/2026', '2026-03-04'],
    [{ order: 'dmy' }, '2026/03/04', '2026-03-04'],
    [oslo, '2026-01-02 03:00', '2026-01-02T02:00:00Z'],
    [oslo, '2026-07-02', '2026-07-01T22:00:00Z'],
    [oslo, '2026-03-29 01:59', '2026-03-29T00:59:00Z'],
    [oslo, '2026-03-29 03:00', '2026-03-29T01:00:00Z'],
    [oslo, '2026-10-25 02:30+02', '2026-10-25T00:30:00Z'],
    [{ zone: 'UTC' }, '0050-01-02 03:00', '0050-01-02T03:00:00Z'],
    [{ zone: 'Africa/Monrovia' }, '1970-01-01 00:00', '1970-01-01T00:44:30Z'],
    [{ zone: 'America/Sao_Paulo' }, '2018-11-04', '2018-11-04T03:00:00Z'],
    [{ zone: 'America/Havana' }, '2023-11-05', '2023-11-05T04:00:00Z'],
    [seconds, 1767323045, '2026-01-02T03:04:05Z'],
    [seconds, 1767323045n, '2026-01-02T03:04:05Z'],
    [seconds, '1767323045.999999999', '2026-01-02T03:04:05.999Z'],
    [seconds, 1.001, '1970-01-01T00:00:01.001Z'],
    [seconds, '-0.5', '1969-12-31T23:59:59.500Z'],
    [seconds, '2026-01-02', '2026-01-02'],
    [{ epoch: 'milliseconds' }, '1767323045123', '2026-01-02T03:04:05.123Z'],
    [{ epoch: 'milliseconds' }, 0, '1970-01-01'],
  ])('with %j converts %o', (options, value, expected) => {
    expect(date.with(options)(value)).toEqual(new Date(expected));
  });

  test.each([
    '',
    'junk 1',
    '02/01/26',
    'Friday, 02-Jan-26 03:04:05 GMT',
    'January 2026',
    '2026-01',
    '2026-W01-5',
    '2026-01-02T03:04Z[!x=y]',
    '2026-01-02T03:04Z[UTC][UTC]',
    '2026-01-02T24:00:00Z',
    '2026-01-02T03:60:00Z',
    '2026-01-02T03:04:60Z',
    '2026-01-02T03:04:05.Z',
    '2026-01-02T03:04:05.1x3Z',
    '2026-01-02T03:04:05Z+01:00',
    '2026-01-0:T03:04:05Z',
    '2026-01-02 13:00 pm',
  ])('refuses %j', (text) => {
    expect(refusalOf(date, text)).toBe(`invalid_value: cannot convert "${text}" to a date`);
  });

  test.each([
    [{}, '2026-02-30T00:00:00Z', 'invalid_value', 'no such day'],
    [{}, '30 February 2026', 'invalid_value', 'no such day'],
    [{}, '1900-02-29', 'invalid_value', 'no such day'],
    [{}, '2 Junk 2026', 'invalid_value', 'no such day'],
    [{ order: 'mdy' }, '25/12/2026', 'invalid_value', 'no such day'],
    [{}, 'Mon, 02 Jan 2026 03:04:05 GMT', 'invalid_value', 'wrong weekday'],
    [{}, '02 Jan 2026 03:04:05 IST', 'invalid_value', 'unknown zone'],
    [{}, 'Fri Jan 02 03:04:05 CST 2026', 'invalid_value', 'unknown zone'],
    [{}, '2026-01-02T03:04:05+24:00', 'invalid_value', 'unknown zone'],
    [{}, '03/04/2026', 'ambiguous', "use .with({ order: 'dmy' or 'mdy' })"],
    [{}, 1767323045, 'ambiguous', EPOCH_HINT],
    [{}, '20260102', 'ambiguous', 'write the day as YYYY-MM-DD'],
    [{}, 20260102030405, 'ambiguous', 'write the day as YYYY-MM-DD'],
    [{}, '+275760-09-13T00:00:00.001Z', 'invalid_value', 'out of range'],
    [{}, '-000100-02-29', 'invalid_value', 'no such day'],
    [{}, '2026-01-02T03:04+02:00[Europe/Paris]', 'ambiguous', 'the zone has another offset'],
    [{}, '2026-03-29T02:30[Europe/Paris]', 'invalid_value', 'the zone skips this time'],
    [{}, '2026-01-02T03:04[local]', 'invalid_value', 'unknown zone'],
    [{}, '2026-01-02T03:04[__proto__]', 'invalid_value', 'unknown zone'],
    [seconds, 1767323045123, 'invalid_value', 'out of range'],
    [oslo, '2026-03-29 02:30', 'invalid_value', 'the zone skips this time'],
    [{ zone: 'Pacific/Apia' }, '2011-12-30', 'invalid_value', 'the zone skips this time'],
    [oslo, '2026-10-25 02:30', 'ambiguous', 'the zone repeats this time; write its offset'],
  ])('with %j refuses %j', (options, value, code, hint) => {
    expect(refusalOf(date.with(options), value)).toBe(
      `${code}: cannot convert ${JSON.stringify(value)} to a date: ${hint}`,
    );
  });

  test.each([
    [new Date(NaN), 'invalid_value: cannot convert an instance of Date to a date: Invalid Date'],
    [{ getTime: () => 0 }, 'invalid_type: cannot convert an object to a date'],
    [null, 'invalid_type: cannot convert null to a date'],
    [NaN, 'invalid_value: cannot convert NaN to a date'],
  ])('refuses %o', (value, expected) => {
    expect(refusalOf(date.with(seconds), value)).toBe(expected);
  });

  test('reads back all that toISOString writes', () => {
    const property = fc.property(fc.date({ noInvalidDate: true }), (original) => {
      expect(date(original.toISOString())).toEqual(original);
    });
    fc.assert(property, { seed: 3, numRuns: 500 });
  });

  test("zone 'local' reads text by the machine's clock", () => {
    expect(date.with({ zone: 'local' })('2026-07-02 03:04')).toEqual(new Date(2026, 6, 2, 3, 4));
  });

  test('copies a Date, from any realm', () => {
    const original = new Date(5);
    expect(date(original)).not.toBe(original);
    expect(date(original)).toEqual(original);
    expect(date(runInNewContext('new Date(5)'))).toEqual(original);
  });

  test('dates survive a round trip through each spelling', () => {
    const [min, max] = [new Date('0000-01-02'), new Date('9999-12-30')];
    fc.assert(
      fc.property(fc.date({ min, max, noInvalidDate: true }), (original) => {
        const time = original.getTime();
        const iso = original.toISOString();
        expect(+date(iso)).toBe(time);
        expect(+date(iso.replace('T', ' '))).toBe(time);
        expect(+date(iso.replace('Z', '-03:30'))).toBe(time + 210 * 60_000);
        expect(+date(original.toUTCString())).toBe(Math.floor(time / 1000) * 1000);
        expect(+date(`/Date(${time})/`)).toBe(time);
        expect(+date.with(seconds)(time / 1000)).toBe(time);
      }),
      { seed: 2, numRuns: 1000 },
    );
  });
});

test('with merges onto earlier options', () => {
  expect(date.with(oslo).with({ order: 'dmy' })('03/04/2026')).toEqual(
    new Date('2026-04-02T22:00:00Z'),
  );
});

test.each([{ zone: 'Europe/Atlantis' }, { zone: '' }, { epoch: 'days' }, { order: 'ymd' }])(
  'the options %j throw at once',
  (options) => {
    expect(() => date.with(options)).toThrow(TypeError);
  },
);

test('the fast ISO reader and the general one agree on every near miss', () => {
  const outcome = (text) => {
    try {
      return +date(text);
    } catch (error) {
      return error.issues[0].code;
    }
  };
  for (const valid of ['2024-02-29T23:59:59Z', '0001-10-10T10:10:10.1234-10:10']) {
    for (let at = 0; at < valid.length; at++) {
      for (const wrong of ['', ...'012369/:-+.TZxİ']) {
        const text = valid.slice(0, at) + wrong + valid.slice(at + 1);
        // A leading space sends the text to the general reader.
        expect(outcome(text), text).toBe(outcome(` ${text}`));
      }
    }
  }
});
