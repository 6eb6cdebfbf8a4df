import {
  computed,
  each,
  fallback,
  integer,
  mapper,
  record,
  string,
  variant,
  withDefault,
} from '@remold/core';
import { describe, expect, test } from 'vitest';
import { failureOf, issuesOf } from '../../errors/test/issues-of';

test('reads the getters that a rule names, and no others', () => {
  const reads = [];
  class Base {
    get name() {
      reads.push('name');
      return 'n';
    }
    get password() {
      reads.push('password');
      return 'p';
    }
  }
  class Entity extends Base {}
  const map = mapper({ name: string, nick: 'nick?' }, { unknownKeys: 'error' });
  expect(map(new Entity())).toStrictEqual({ name: 'n' });
  expect(issuesOf(mapper({ passwort: string }), new Entity())).toEqual(['missing passwort']);
  expect(reads).toEqual(['name']);
});

test('a getter that throws is an issue of its field', () => {
  const source = {
    get a() {
      throw new Error('not loaded');
    },
    b: 1,
  };
  expect(failureOf(mapper({ a: 'a', b: 'b' }), source)).toMatchObject({
    issues: [{ code: 'step_failed', path: ['a'] }],
    partial: { b: 1 },
  });
});

describe.each(['constructor', 'toString', '__proto__'])('the key %s', (key) => {
  const owning = () => JSON.parse(`{"${key}":{"polluted":true}}`);

  test('is missing unless the source owns it', () => {
    const map = mapper({ a: key });
    expect(issuesOf(map, {})).toEqual([`missing a < ${key}`]);
    expect(issuesOf(map, new (class {})())).toEqual([`missing a < ${key}`]);
    expect(map(owning())).toStrictEqual({ a: { polluted: true } });
  });

  test.each([
    ['a template', mapper({ [key]: key })],
    ['a nested template', mapper({ [key]: { polluted: `${key}.polluted` } })],
    ['a computed field', mapper({ [key]: computed((_, source) => source[key]), b: 'b?' })],
    ['a dictionary', mapper(record((value) => value))],
    ['a default', mapper(fallback(string, owning()))],
  ])('is an ordinary key in %s', (_, map) => {
    const result = map(owning());
    expect(Object.entries(result)).toEqual([[key, { polluted: true }]]);
    expect(Object.getPrototypeOf(result)).toBe(Object.prototype);
    expect([{}.polluted, Object.polluted, {}.toString.polluted]).toEqual([
      undefined,
      undefined,
      undefined,
    ]);
  });

  test('is no case of a variant, and no known key', () => {
    expect(issuesOf(mapper(variant('t', { a: {} })), { t: key })).toEqual(['invalid_value < t']);
    expect(issuesOf(mapper({}, { unknownKeys: 'error' }), owning())).toEqual([
      `unknown_key < ${key}`,
    ]);
  });
});

test('maps a frozen source, and one without a prototype', () => {
  const { freeze } = Object;
  const source = freeze({
    __proto__: null,
    list: freeze([freeze({ n: '1' })]),
    byId: freeze({ a: '2' }),
  });
  const map = mapper({
    list: each({ n: integer, d: withDefault(integer, 0) }),
    byId: record(integer),
  });
  expect(map(source)).toStrictEqual({ list: [{ n: 1, d: 0 }], byId: { a: 2 } });
});
