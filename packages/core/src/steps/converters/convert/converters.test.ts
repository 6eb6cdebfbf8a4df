import * as remold from '@remold/core';
import { expect, test } from 'vitest';
import { refusalOf } from './test/refusal-of';

const { mapper, nullable, string, number, boolean, json, oneOf, lookup } = remold;

const withoutBlank = Object.entries({
  number,
  grouped: number.with({ decimal: ',' }),
  integer: remold.integer,
  bigint: remold.bigint,
  boolean,
  date: remold.date,
  dateOnly: remold.dateOnly.with({ epoch: 'seconds' }),
  uuid: remold.uuid,
  email: remold.email,
  url: remold.url,
  oneOf: oneOf(['a']),
  lookup: lookup({ a: 1 }),
});
const refusing = [...withoutBlank, ['json', json]];
const mapBlank = (step) => mapper({ a: nullable(step) }).safe({ a: ' ' });

test.each(withoutBlank)('nullable(%s) reads blank text as null', (_name, step) => {
  expect(mapBlank(step)).toEqual({ ok: true, value: { a: null } });
});

test('other converters get blank text as it is', () => {
  for (const step of [string, oneOf([' ']), lookup({ ' ': ' ' })]) {
    expect(mapBlank(step)).toEqual({ ok: true, value: { a: ' ' } });
  }
  for (const step of [json, number.strict, boolean.strict]) expect(mapBlank(step).ok).toBe(false);
});

test.each(refusing)('%s keeps the source out of a redacted issue', (_name, step) => {
  const { error } = mapper({ a: step }, { redact: true }).safe({ a: '{"pin": secret}' });
  expect(error.message).toContain('cannot convert a string to');
  expect(error.message).not.toContain('secret');
  expect(error.issues[0].cause).toBeUndefined();
});

// Quadratic work on any of these would not end.
test.each(refusing)('%s refuses megabytes of text', (_name, step) => {
  for (const start of ['', '1.', 'a@', 'https://', '2026-01-02T03:04:05.']) {
    for (const piece of ['0', ' ', 'a.', ',000']) {
      const text = `${start}${piece.repeat(2 ** 21 / piece.length)}1<`;
      expect(refusalOf(step, text).length).toBeLessThan(160);
    }
  }
});

test('megabytes of valid text convert', () => {
  const zeros = '0'.repeat(2 ** 21);
  expect(remold.integer(`${zeros}1.${zeros}`)).toBe(1);
  expect(refusalOf(remold.integer, `1.${zeros}1`)).toMatch(/precision would be lost$/);
  expect(remold.url(`https://example.com/${zeros}`)).toHaveLength(2 ** 21 + 20);
});

const all = [...refusing, ['string', string], ['strict', string.strict], ['limit', number.strict]];

test.each(all)('%s fails with async_step for a promise, and catches it', async (_, step) => {
  const thenable = { then: () => expect.unreachable(), toJSON: () => '1' };
  for (const value of [Promise.reject(new Error('closed')), thenable]) {
    expect(refusalOf(step, value)).toMatch(/^async_step/);
    expect(mapper({ a: step }).safe({ a: value }).error.issues[0].code).toBe('async_step');
  }
  // The test run fails on a rejection that is still unhandled after this turn.
  await new Promise((resolve) => setTimeout(resolve));
});

test.each(all)('%s never mistakes data for an instance', (_name, step) => {
  class Dto {}
  for (const text of [
    '{"low":1,"high":0,"unsigned":false,"__isLong__":true}',
    '{"_bsontype":"Decimal128","$numberDecimal":"1"}',
    '{"seconds":0,"nanoseconds":0,"epochMilliseconds":0,"toDate":0}',
    '{"type":"Buffer","data":[1],"0":1,"byteLength":1}',
    '{"constructor":{"name":"Long","prototype":{"__isLong__":true}}}',
  ]) {
    const data = JSON.parse(text);
    for (const value of [data, Object.assign(Object.create(null), data), Object.create(data)]) {
      expect(refusalOf(step, value)).toMatch(/^invalid_type: cannot convert an object to/);
    }
    expect(refusalOf(step, Object.assign(new Dto(), data))).toMatch(
      /^invalid_type: cannot convert an instance of Dto to/,
    );
  }
});

test('a redacted issue names the class and nothing of the instance', () => {
  class Money {
    name = 'secret';
  }
  const { error } = mapper({ a: number }, { redact: true }).safe({ a: new Money() });
  expect(error.message).toMatch(/: cannot convert an instance of Money to a number$/);
});

test('url accepts a URL, under the same rules as its text', () => {
  expect(remold.url(new URL('https://example.com/a'))).toBe('https://example.com/a');
  expect(refusalOf(remold.url, new URL('javascript:1'))).toMatch(/its protocol can run code/);
  expect(refusalOf(remold.url, new Date(0))).toMatch(/^invalid_type/);
});
