import { kindsOf, signalForm } from '../test/app';
import { applyEach, disabled, maxLength, validate } from '@angular/forms/signals';
import { validateMapper } from '@remold/angular/signals';
import {
  boolean,
  checkFields,
  date,
  each,
  either,
  email,
  integer,
  lazy,
  mapper,
  nullable,
  number,
  oneOf,
  optional,
  record,
  string,
  withDefault,
  type Mapper,
} from '@remold/core';
import { describe, expect, test } from 'vitest';

const toOrder = mapper({
  contact: ['mail', email],
  town: ['address.city', string.with({ min: 2, max: 9 })],
  lines: each({ count: integer.with({ min: 1, max: 5 }) }, { min: 1 }),
});

interface Order {
  mail: string;
  address?: { city: string } | null;
  lines: { count: number | null }[];
}

const good = (): Order => ({ mail: 'a@b.no', address: { city: 'Oslo' }, lines: [{ count: 1 }] });
const orderForm = (changes: Partial<Order> = {}) =>
  signalForm({ ...good(), ...changes }, (path) => validateMapper(path, toOrder));
const summaryOf = (order: ReturnType<typeof orderForm>) =>
  order()
    .errorSummary()
    .map(({ fieldTree, kind }) => [fieldTree().name().split('.').slice(2).join('.'), kind]);

describe('errors', () => {
  test('land on the field that was read, and leave when it is mended', () => {
    const order = orderForm({
      mail: 'a',
      address: { city: 'O' },
      lines: [{ count: null }, { count: 6 }],
    });
    expect(summaryOf(order)).toEqual([
      ['mail', 'email'],
      ['address.city', 'minLength'],
      ['lines.0.count', 'required'],
      ['lines.1.count', 'max'],
    ]);
    expect(order.lines[1]!.count().errors()).toMatchObject([
      { max: 5, message: 'must be at most 5' },
    ]);
    order().value.set(good());
    expect(order().valid()).toBe(true);
  });

  test('below a missing parent go to the nearest field', () => {
    expect(summaryOf(orderForm({ address: null }))).toEqual([['address', 'required']]);
    expect(orderForm({ address: undefined })().errors()).toMatchObject([
      { kind: 'missing', message: 'address.city: is required' },
    ]);
  });

  test('follow a row that moves', () => {
    const order = orderForm({ lines: [{ count: 1 }, { count: 0 }] });
    expect(summaryOf(order)).toEqual([['lines.1.count', 'min']]);
    order.lines().value.update((lines) => lines.slice(1));
    expect(summaryOf(order)).toEqual([['lines.0.count', 'min']]);
  });

  test('of other rules stay, and a disabled field has none', () => {
    const order = signalForm({ ...good(), mail: 'a', lines: [] }, (path) => {
      validate(path.mail, () => ({ kind: 'taken' }));
      disabled(path.lines);
      validateMapper(path, toOrder);
    });
    expect(summaryOf(order as never)).toEqual([
      ['mail', 'taken'],
      ['mail', 'email'],
    ]);
  });

  test('of a check on several fields go to the one that it names', () => {
    const toRange = checkFields(
      mapper({ from: integer, to: integer }),
      ['from', 'to'],
      ({ from, to }) => from <= to,
      { message: 'must not be before the start', at: 'to', reason: 'order' },
    );
    const range = signalForm({ from: 1, to: 2 }, (path) => validateMapper(path, toRange));
    range.from().value.set(3);
    expect([kindsOf(range.from), kindsOf(range.to)]).toEqual([[], ['order']]);
  });

  test('work for a part of a form', () => {
    const page = signalForm({ mail: '', rows: [{ count: 0 }] }, (path) => {
      validateMapper(path.mail, mapper(email));
      applyEach(path.rows, (row) =>
        validateMapper(row, mapper({ count: integer.with({ min: 1 }) })),
      );
    });
    expect([kindsOf(page.mail), page.mail().required()]).toEqual([['required'], true]);
    expect([kindsOf(page.rows[0]!.count), page.rows[0]!.count().min?.()]).toEqual([['min'], 1]);
  });
});

describe('limits', () => {
  function limitsOf(step: unknown, value: unknown = '') {
    const state = signalForm({ a: value }, (path) => validateMapper(path, mapper({ a: step }))).a();
    const { required, min, max, minLength, maxLength } = state;
    return {
      required: required() || undefined,
      min: min?.(),
      max: max?.(),
      minLength: minLength?.(),
      maxLength: maxLength?.(),
    };
  }

  test.each([
    [string, {}],
    [boolean, {}],
    [email, { required: true }],
    [date, { required: true }],
    [oneOf(['a', 'b']), { required: true }],
    [oneOf(['', 'b']), {}],
    [string.with({ pattern: /^a/ }), { required: true }],
    [string.with({ pattern: /^a*$/ }), {}],
    [string.with({ min: 2, max: 9 }), { required: true, minLength: 2, maxLength: 9 }],
    [integer.with({ above: 0, below: 10 }), { required: true, min: 1, max: 9 }],
    [number.with({ above: 0, max: 1 }), { required: true, max: 1 }],
    [optional(integer.with({ min: 1 })), { min: 1 }],
    [nullable(integer.with({ max: 1 })), { max: 1 }],
    [withDefault(integer.with({ max: 9 }), 1), { max: 9 }],
    [each(string, { min: 1, max: 3 }), { required: true, minLength: 1, maxLength: 3 }],
    [either(integer.with({ max: 1 }), email), { required: true }],
  ])('are those of the step (%#)', (step, limits) => {
    expect(limitsOf(step)).toEqual(limits);
  });

  test('reach nested fields, new rows and entries', () => {
    const order = orderForm();
    order.lines().value.update((lines) => [...lines, { count: 1 }]);
    const count = order.lines[1]!.count();
    expect([count.required(), count.min?.(), count.max?.()]).toEqual([true, 1, 5]);

    const toScores = mapper(record(integer.with({ max: 6 })));
    expect(
      signalForm({ ada: 1 }, (path) => validateMapper(path, toScores))
        .ada()
        .max?.(),
    ).toBe(6);
  });

  test.each([undefined, 'A folder'])('follow a recursive mapper named %s', (name) => {
    const toFolder: Mapper<unknown> = mapper(
      { name: string.with({ max: 3 }), children: each(lazy(() => toFolder)) },
      { name },
    );
    const leaf = { name: 'long', children: [] };
    const folder = { name: 'a', children: [{ name: 'b', children: [leaf] }] };
    const whole = signalForm(structuredClone(folder), (path) => validateMapper(path, toFolder));
    const part = signalForm({ folder }, (path) =>
      validateMapper(path, mapper({ folder: toFolder })),
    );
    for (const root of [whole, part.folder]) {
      const field = root.children[0]!.children[0]!.name;
      expect([field().maxLength?.(), kindsOf(field)]).toEqual([3, ['maxLength']]);
    }
  });

  test("combine with the form's own", () => {
    const page = signalForm({ a: '' }, (path) => {
      maxLength(path.a, 4);
      validateMapper(path, mapper({ a: string.with({ max: 9 }) }));
    });
    expect(page.a().maxLength?.()).toBe(4);
  });
});
