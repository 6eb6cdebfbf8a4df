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
