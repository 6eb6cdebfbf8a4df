import {
  check,
  date,
  fallback,
  integer,
  lookup,
  mapper,
  oneOf,
  optional,
  partial,
  pipe,
  record,
  reverse,
  string,
  variant,
  withDefault,
} from '@remold/core';
import { describe, expect, test } from 'vitest';
import { issuesOf } from '../errors/test/issues-of';

describe('reverse', () => {
  test('a field wins over a copy of the source, also by being removed', () => {
    const map = mapper({ name: string, bio: optional(string), tags: record(string), raw: '.' });
    const raw = { id: 1, name: 'old', bio: 'old', tags: { a: 'old' } };
    expect(reverse(map)({ name: 'new', tags: {}, raw })).toStrictEqual({
      id: 1,
      name: 'new',
      tags: {},
    });
    expect(partial(reverse(map))({ name: 'new', raw })).toStrictEqual({ ...raw, name: 'new' });
  });

  test('two fields that name one key must agree', () => {
    const toRow = reverse(
      mapper({ id: integer, more: ['.', variant('type', { a: { id: string } })] }),
    );
    expect(toRow({ id: 1, more: { id: '1' } })).toStrictEqual({ type: 'a', id: 1 });
    expect(() => toRow({ id: 1, more: { id: '2' } })).toThrow('two fields disagree on "id"');
  });

  test.each([
    [['at?', fallback(date, null)], {}],
    [withDefault(date, () => null), {}],
    [withDefault(date, () => undefined), {}],
    [withDefault(lookup({ A: 'on' }), 'unset'), {}],
    [fallback({ id: string }, {}), { at: 1 }],
    ...['other', 'A', null, undefined, () => null, { known: false }].map((value) => [
      lookup({ A: 'on' }, { fallback: value }),
      { at: 'Z' },
    ]),
    ...[null, undefined].map((value) => [oneOf(['a'], { fallback: value }), { at: 'Z' }]),
  ])('takes the model that a default made (%#)', (at, source) => {
    const map = mapper({ at });
    expect(map(reverse(map)(map(source)))).toStrictEqual(map(source));
  });

  test('a default is spelled out where writing nothing would lose it', () => {
    const map = mapper({
      states: record(withDefault(lookup({ A: 'on' }), 'unset')),
      at: optional(fallback(date, 'never')),
    });
    const model = map({ states: { a: null }, at: 'junk' });
    expect(model).toStrictEqual({ states: { a: 'unset' }, at: 'never' });
    expect(reverse(map)(model)).toStrictEqual({ states: { a: null }, at: 'never' });
  });

  test('a default that no known source value maps to is an issue', () => {
    const map = mapper({ state: optional(fallback(lookup({ A: 'on' }), 'A')) });
    expect(issuesOf(reverse(map), map({ state: 'Z' }))).toEqual(['invalid_value state']);
  });

  test('a default hides no other bad value', () => {
    const map = mapper({ a: fallback(date, 'never'), b: lookup({ A: 1 }, { fallback: 0 }) });
    expect(issuesOf(reverse(map), { a: 'soon', b: 2 })).toEqual([
      'invalid_value a',
      'invalid_value b',
    ]);
  });

  test('a key that compute replaces has to be omitted', () => {
    const map = mapper({ card: string }).compute({ card: ({ card }) => card.slice(-4) });
    expect(() => reverse(map)).toThrow('Cannot reverse "card": compute replaces its value');
  });
});

describe('partial', () => {
  test('a check sees the whole value, and the result holds what was sent', () => {
    const account = pipe(
      { seats: integer, plan: withDefault(string, 'free') },
      check(({ seats, plan }) => plan !== 'free' || seats < 3, 'too many seats'),
    );
    expect(partial(mapper(account))({ seats: 1 })).toStrictEqual({ seats: 1 });
    const toChanges = partial(mapper({ account: optional(account) }));
    expect(toChanges({ account: { seats: 1 } })).toStrictEqual({ account: { seats: 1 } });
    expect(toChanges({ account: null })).toStrictEqual({ account: null });
    expect(issuesOf(toChanges, { account: { seats: 3 } })).toEqual(['invalid_value account']);
  });

  test.each([
    ['Paris', 'invalid_type'],
    [0, 'invalid_type'],
    [[], 'invalid_type'],
    [Promise.resolve({ city: 'Paris' }), 'async_step'],
  ])('%j in place of an object is an issue', (address, code) => {
    for (const template of [{ city: 'address?.city' }, { home: { city: 'address.city' } }]) {
      const { error } = partial(mapper(template)).safe({ address });
      expect(error.issues.map((issue) => issue.code)).toEqual([code]);
    }
  });

  test('a key that compute replaces is computed if it was sent, from what was sent', () => {
    const toChanges = partial(
      mapper({ name: optional(string), price: integer, count: integer }).compute({
        name: ({ name }) => name?.trim(),
        price: ({ price, count }) => price * count,
      }),
    );
    expect(toChanges({ count: 1 })).toStrictEqual({ count: 1 });
    expect(toChanges({ name: ' a ' })).toStrictEqual({ name: 'a' });
    expect(toChanges({ name: null })).toStrictEqual({ name: null });
    expect(toChanges({ price: 2, count: 3 })).toStrictEqual({ price: 6, count: 3 });
    expect(issuesOf(toChanges, { price: 2 })[0]).toMatch(/^missing price/);
  });
});
