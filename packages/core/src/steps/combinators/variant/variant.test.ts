import { mapper, string, variant } from '@remold/core';
import { expect, test } from 'vitest';
import { issuesOf } from '../../../errors/test/issues-of';

const cases = { card: mapper({ last4: string }), 2: { iban: string } };
const map = mapper(variant('meta.type', cases));

test('picks by the discriminator', () => {
  expect(map({ meta: { type: 'card' }, last4: 1, iban: 2 })).toStrictEqual({ last4: '1' });
  expect(map({ meta: { type: 2 }, last4: 1, iban: 2 })).toStrictEqual({ iban: '2' });
  expect(issuesOf(map, { meta: { type: 'card' } })).toEqual(['missing last4']);
});

test('refuses an unknown or missing discriminator', () => {
  expect(() => map({ meta: { type: 'cash' } })).toThrow('expected one of "2", "card", got "cash"');
  expect(issuesOf(map, { meta: { type: ['card'] } })).toEqual(['invalid_value < meta.type']);
  expect(issuesOf(map, {})).toEqual(['missing < meta.type']);
  expect(issuesOf(map, 'card')).toEqual(['invalid_type']);
});

test('otherwise accepts both', () => {
  expect(mapper(variant('type', cases, () => 'other')).many([{ type: 'cash' }, {}])).toEqual([
    'other',
    'other',
  ]);
});

test('the discriminator is no unknown key, but the keys of another case are', () => {
  const strict = mapper(variant('type', cases), { unknownKeys: 'error' });
  expect(issuesOf(strict, { type: 2, iban: 1, last4: 1 })).toEqual(['unknown_key < last4']);
});
