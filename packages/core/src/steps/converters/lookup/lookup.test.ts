import { lookup } from '@remold/core';
import { expect, test } from 'vitest';
import { refusalOf } from '../convert/test/refusal-of';

const state = lookup({ A: 'active', 1: 'one', none: undefined });

test('returns the value under an own key', () => {
  expect(['A', 1, '1', 'none'].map(state)).toEqual(['active', 'one', 'one', undefined]);
});

test.each(['a', 'toString', '__proto__'])('refuses the key %s', (key) => {
  expect(refusalOf(state, key)).toBe(`invalid_value: cannot convert "${key}" to a known key`);
});

test('refuses values that only print as a key', () => {
  expect(refusalOf(state, ['A'])).toBe('invalid_type: cannot convert an array to a known key');
  expect(refusalOf(lookup({ null: 1 }, { fallback: 0 }), null)).toBe(
    'invalid_type: cannot convert null to a known key',
  );
});

test('no two results share a fallback', () => {
  const roles = lookup({ admin: ['all'] }, { fallback: [] });
  expect(roles('guest')).toEqual([]);
  expect(roles('guest')).not.toBe(roles('guest'));
});

test.each([null, 'ab', new Map([['a', 1]])])('the table %o throws at once', (table) => {
  expect(() => lookup(table)).toThrow(TypeError);
});
