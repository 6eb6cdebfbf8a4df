import { Timestamp } from '@firebase/firestore';
import {
  base64,
  bigint,
  boolean,
  date,
  dateOnly,
  decimal,
  integer,
  lookup,
  mapper,
  number,
  oneOf,
  string,
  uuid,
} from '@remold/core';
import dayjs from 'dayjs';
import ProtobufLong from 'long';
import { DateTime, Duration } from 'luxon';
import moment from 'moment';
import mongoose from 'mongoose';
import pgTypes from 'pg-types';
import parsePgDate from 'postgres-date';
import { Temporal } from 'temporal-polyfill';
import { afterAll, beforeAll, describe, expect, test, vi } from 'vitest';

const { Binary, Decimal128, Double, Int32, Long, ObjectId, UUID } = mongoose.mongo;

/** The result of a step in a template, or the code of its issue. */
function outcome(step, value) {
  const result = mapper({ value: step }).safe({ value });
  return result.ok ? result.value.value : result.error.issues[0].code;
}

test('base64 writes only the bytes that a Binary uses', () => {
  const growing = new Binary();
  growing.write(Buffer.from('hi'), 0);
  expect([growing, new Binary(Buffer.from('hi'))].map((one) => base64(one))).toEqual([
    'aGk=',
    'aGk=',
  ]);
});

describe('numbers', () => {
  const steps = [
    string,
    number,
    integer,
    bigint,
    decimal,
    boolean,
    oneOf([1]),
    lookup({ 1: 'one' }),
    date.with({ epoch: 'seconds' }),
  ];

  test.each([
    ...['19.90', '1', '1E+400', '9007199254740993', '1.0000000000000000001', 'NaN'].map((text) => [
      text,
      Decimal128.fromString(text),
    ]),
    ...['0', '1', '-5', '9007199254740993'].flatMap((text) => [
      [text, Long.fromString(text)],
      [text, ProtobufLong.fromString(text)],
    ]),
    ['18446744073709551615', ProtobufLong.MAX_UNSIGNED_VALUE],
    ['1', new Int32(1)],
    ['1.5', new Double(1.5)],
  ])('a wrapped %s is read as its text is', (text, value) => {
    expect(steps.map((step) => outcome(step, value))).toEqual(
      steps.map((step) => outcome(step, text)),
    );
  });

  test('no digit is lost or made up', () => {
    const long = Long.fromString('9007199254740993');
    expect([bigint(long), outcome(number, long)]).toEqual([9007199254740993n, 'invalid_value']);
    expect(string(Decimal128.fromString('19.90'))).toBe('19.90');
    expect(outcome(bigint, new Double(2 ** 60))).toBe('invalid_value');
    expect(outcome(bigint, new ObjectId('000000000000000000000012'))).toBe('invalid_type');
  });

  test('the fields of a Long are no Long', () => {
    expect(outcome(integer, { ...ProtobufLong.fromInt(5) })).toBe('invalid_type');
  });
});

test('a BSON UUID is read, and its bare bytes are refused with the cure', () => {
  const text = '3b241101-e2bb-4255-8caf-4136c566a962';
  expect([uuid(new UUID(text)), string(new UUID(text))]).toEqual([text, text]);
  expect(() => uuid(new UUID(text).buffer)).toThrow('select it as text');
  expect(() => uuid(new ObjectId())).toThrow('an instance of ObjectId');
});

describe.each(['Asia/Tokyo', 'America/Los_Angeles'])('dates with TZ=%s', (zone) => {
  beforeAll(() => void vi.stubEnv('TZ', zone));
  afterAll(() => void vi.unstubAllEnvs());

  test.each(['2026-01-02T03:04:05.678Z', '1880-01-02T03:04:05.678Z'])(
    'each library gives %s',
    (iso) => {
      const instant = Temporal.Instant.from(iso);
      for (const value of [
        DateTime.fromISO(iso, { zone: 'Asia/Tokyo' }),
        dayjs(iso),
        moment(iso),
        instant,
        instant.toZonedDateTimeISO('Asia/Tokyo').withCalendar('gregory'),
        instant.toZonedDateTimeISO('-03:30'),
        Temporal.PlainDateTime.from(iso.slice(0, -1)),
        Timestamp.fromDate(new Date(iso)),
      ]) {
        expect(outcome(date, value), String(value)).toEqual(new Date(iso));
      }
    },
  );

  test('digits past the millisecond are dropped', () => {
    expect(+date(new Timestamp(1, 999_900_000))).toBe(1999);
  });

  test.each(['2026-01-02T00:00', '2026-01-02T23:30'])(
    'dateOnly keeps the day shown at %s',
    (text) => {
      for (const value of [
        DateTime.fromISO(text),
        dayjs(text),
        moment(text),
        moment.parseZone(`${text}+13:00`),
        Temporal.PlainDate.from(text),
        Temporal.ZonedDateTime.from(`${text}[Pacific/Auckland]`),
      ]) {
        expect(outcome(dateOnly, value), String(value)).toBe('2026-01-02');
      }
    },
  );

  test('an instant has no day without a zone', () => {
    const iso = '2026-01-01T15:00:00Z';
    for (const value of [Temporal.Instant.from(iso), Timestamp.fromDate(new Date(iso))]) {
      expect(outcome(dateOnly, value)).toBe('ambiguous');
      expect(outcome(dateOnly.with({ zone: 'Asia/Tokyo' }), value)).toBe('2026-01-02');
    }
  });

  test('invalid dates, durations and parts of dates are refused', () => {
    for (const value of [
      DateTime.invalid('test'),
      dayjs(NaN),
      moment.invalid(),
      Duration.fromMillis(5),
      moment.duration(5),
      Temporal.PlainTime.from('03:04'),
      Temporal.PlainYearMonth.from('2026-01'),
    ]) {
      expect(outcome(date, value)).toBe('invalid_value');
    }
  });

  test('a DATE that pg-types leaves as text needs no zone', () => {
    expect(dateOnly(pgTypes.getTypeParser(1082)('2026-01-02'))).toBe('2026-01-02');
  });

  test("the hint for pg's DATE leads to the stored day", () => {
    const value = parsePgDate('2026-01-02');
    expect(value).toEqual(new Date(2026, 0, 2));
    expect(() => dateOnly(value)).toThrow("zone: 'local'");
    expect(outcome(dateOnly.with({ zone: 'local' }), value)).toBe('2026-01-02');
  });
});
