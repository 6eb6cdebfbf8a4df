import { date, each, lazy, mapper, number, record, string } from '@remold/core';
import { expect, test } from 'vitest';
import { failureOf, issuesOf } from './test/issues-of';

test('an issue has a code, both paths and a full sentence', () => {
  const map = mapper({ orders: ['order_list', each({ total: ['amount', number] })] });
  const { issues, message } = failureOf(map, {
    order_list: [{ amount: 1 }, { amount: 2 }, { amount: 'n/a' }],
  });
  expect(message).toBe(
    'Mapping error at "orders[2].total" (from "order_list[2].amount"): cannot convert "n/a" to a number',
  );
  expect(issues).toStrictEqual([
    {
      code: 'invalid_value',
      reason: 'format',
      params: { expected: 'number' },
      path: ['orders', 2, 'total'],
      sourcePath: ['order_list', 2, 'amount'],
      message,
    },
  ]);
});

test("a converter's code is kept", () => {
  expect(issuesOf(mapper({ a: date }), { a: '03/04/2026' })).toEqual(['ambiguous a']);
});

test.each([
  ['mobile_phone', { mobilePhone: 1 }],
  ['a.mobilePhnoe', { a: { mobilePhone: 1 } }],
  ['mobile_phone.number', { mobilePhone: {} }],
  ['list[*].mobile_phone', { list: [{ mobilePhone: 1 }] }],
  [['list[*].mobile_phone', each(string)], { list: [{ mobilePhone: 1 }] }],
  [['mobile_phone', lazy(() => string)], { mobilePhone: 1 }],
])('a missing key names a near one (%#)', (rule, source) => {
  expect(failureOf(mapper({ phone: rule }), source).message).toMatch(
    /missing; the source has "mobilePhone"$/,
  );
});

test('names a parent that is null, and no key that is far off', () => {
  expect(() => mapper({ a: 'user.name' })({ user: null })).toThrow('"user" is null');
  expect(() => mapper({ id: string })({ ip: 1, name: 2 })).toThrow(/missing$/);
});

test('cuts values at 40 characters, and never prints objects', () => {
  const map = mapper({ a: number });
  expect(() => map({ a: 'x'.repeat(41) })).toThrow(`"${'x'.repeat(40)}…"`);
  for (const a of [{ secret: 'secret', toString: () => 'secret' }, ['secret']])
    expect(failureOf(map, { a }).message).not.toContain('secret');
});

test('source keys and values cannot break a message into lines', () => {
  expect(failureOf(mapper(record(number)), { 'a\nb': 'c\nd' }).message).toBe(
    'Mapping error at "["a\\nb"]": cannot convert "c\\nd" to a number',
  );
});
