import {
  bigint,
  boolean,
  check,
  date,
  dateOnly,
  each,
  either,
  email,
  integer,
  json,
  lookup,
  mapper,
  number,
  oneOf,
  record,
  string,
  url,
  uuid,
  variant,
} from '@remold/core';
import { expect, test } from 'vitest';
import { z } from 'zod';
import { failureOf, reasonsOf } from './test/issues-of';

const short = mapper(string.with({ min: 8 }));
const never = () => false;

// Applications translate by these, so a change to a row is a breaking change.
test.each([
  ['missing', {}, string, undefined],
  ['invalid_type', { expected: 'string' }, string, null],
  ['invalid_type', { expected: 'array' }, each(string), 1],
  ['invalid_type', { expected: 'object' }, mapper({ a: string }), 1],
  ['invalid_type', { expected: 'dictionary' }, record(string), 1],
  ['invalid_type', { members: ['a'] }, oneOf(['a']), null],
  ['format', { expected: 'number' }, number, 'x'],
  ['format', { expected: 'integer' }, integer, 1.5],
  ['format', { expected: 'bigint' }, bigint, 'x'],
  ['format', { expected: 'boolean' }, boolean, 'x'],
  ['format', { expected: 'date' }, date, 'x'],
  ['format', { expected: 'date' }, dateOnly, '2026-02-30'],
  ['format', { expected: 'email' }, email, 'x'],
  ['format', { expected: 'uuid' }, uuid, 'x'],
  ['format', { expected: 'json' }, json, 'x'],
  ['format', { expected: 'url' }, url, 'x'],
  [
    'format',
    { expected: 'url', protocols: ['https'] },
    url.with({ protocols: ['https'] }),
    'http://a.test',
  ],
  ['ambiguous', { expected: 'date' }, date, '03/04/2026'],
  ['precision', { expected: 'integer' }, integer, '9007199254740993'],
  ['precision', { expected: 'string' }, string, 2 ** 53],
  ['too_small', { min: 1 }, integer.with({ min: 1 }), 0],
  ['too_large', { max: 1 }, integer.with({ max: 1 }), '2'],
  ['too_long', { max: 1000 }, bigint, '1'.repeat(1001)],
  ['not_a_member', { members: ['a', 'b'] }, oneOf(['a', 'b']), 'x'],
  ['not_a_member', { members: ['a'] }, variant('kind', { a: {} }), { kind: 'x' }],
  ['not_a_member', {}, lookup({ a: 1 }), 'x'],
  ['too_short', { min: 8 }, either(number.strict, short), 'x'],
  ['too_short', { min: 8 }, (value) => short(value), 'x'],
  ['unknown_key', {}, mapper({}, { unknownKeys: 'error' }), { a: 1 }],
  ['step_failed', {}, (text) => JSON.parse(text), 'x'],
  ['async_step', {}, string, Promise.resolve()],
  ['schema', {}, z.string(), 1],
  ['check', {}, check(never, 'no'), 1],
  ['odd', { step: 2 }, check(never, 'no', { reason: 'odd', params: { step: 2 } }), 1],
])('%s with %o', (reason, params, step, value) => {
  expect(reasonsOf(mapper({ value: step }), { value })).toEqual([[reason, params]]);
  expect(reasonsOf(mapper({ value: step }, { redact: true }), { value })).toEqual([
    [reason, params],
  ]);
});

test('params that issues share cannot be changed through one of them', () => {
  for (const step of [oneOf(['a']), check(never, 'no', { params: { min: 1 } })]) {
    const [{ params }] = failureOf(mapper(step), 'x').issues;
    expect(() => Object.assign(params, { min: 2 })).toThrow(TypeError);
  }
});

test.each([null, 'odd', { reason: 1 }, { params: [] }])(
  'check refuses the options %o',
  (options) => {
    expect(() => mapper({ a: check(never, 'no', options) })).toThrow(
      'Invalid template at "a": the options of check',
    );
  },
);
