import { email, mapper, optional, partial, pipe, reverse, string } from '@remold/core';
import { toJsonSchema } from '@remold/core/contract';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { failureOf, reasonsOf } from '../../../errors/test/issues-of';

const inField = (options) => mapper({ text: string.with(options) });
const schemaOf = (step, io) => toJsonSchema(mapper({ text: step }), { io }).properties.text;

test('trim and case come before the limits', () => {
  const map = inField({ trim: true, case: 'upper', min: 3, max: 3, pattern: /^[A-Z]+$/ });
  expect(map({ text: ' eur\n' })).toEqual({ text: 'EUR' });
  expect(map({ text: 'EUR' })).toEqual({ text: 'EUR' });
  expect(reasonsOf(map, { text: ' e ' })).toEqual([['too_short', { min: 3 }]]);
  expect(reasonsOf(map, { text: 'maße' })).toEqual([['too_long', { max: 3 }]]);
  expect(reasonsOf(map, { text: 123 })).toEqual([['pattern', { pattern: '^[A-Z]+$' }]]);
  expect(inField({ case: 'lower' })({ text: 'ÄB' })).toEqual({ text: 'äb' });
});

test('lengths count code points', () => {
  const text = fc.string({ unit: fc.constantFrom('a', '😀', '\ud83d', '\u0301'), maxLength: 7 });
  const limit = fc.option(fc.nat(3), { nil: undefined });
  fc.assert(
    fc.property(text, limit, limit, (text, min, span) => {
      const max = span === undefined ? undefined : (min ?? 0) + span;
      const { length } = [...text];
      const fits = length >= (min ?? 0) && length <= (max ?? Infinity);
      expect(inField({ min, max }).safe({ text }).ok).toBe(fits);
    }),
    { seed: 1, numRuns: 300 },
  );
});

test.each([/^a/g, /a/y])('the pattern %o keeps no state', (pattern) => {
  const map = inField({ pattern });
  expect(['a', 'a', 'ba', 'a'].map((text) => map.safe({ text }).ok)).toEqual([
    true,
    true,
    false,
    true,
  ]);
  expect(pattern.lastIndex).toBe(0);
});

test('the pattern is not run on text past max', () => {
  const seen = [];
  class Watched extends RegExp {
    exec(text) {
      seen.push(text);
      return super.exec(text);
    }
  }
  const map = inField({ max: 2, pattern: new Watched('a') });
  map.safe({ text: 'aaa' });
  map({ text: 'aa' });
  expect(seen).toEqual(['aa']);
});

test('a refused text is not quoted, since it may be a password', () => {
  for (const options of [{ min: 8 }, { max: 2 }, { pattern: /\d/ }]) {
    expect(JSON.stringify(failureOf(inField(options), { text: 'secret' }))).not.toContain('secret');
  }
});

test('options add up, and strict keeps them in either order', () => {
  for (const step of [
    string.with({ min: 1 }).with({ max: 2 }).strict,
    string.strict.with({ min: 1, max: 2 }),
  ]) {
    const map = mapper({ text: step });
    expect(['', 'a', 'abc', 1].map((text) => map.safe({ text }).ok)).toEqual([
      false,
      true,
      false,
      false,
    ]);
  }
});

test.each([
  { min: -1 },
  { max: 1.5 },
  { min: 2, max: 1 },
  { trim: 'yes' },
  { case: 'title' },
  { pattern: '^a' },
  { minLength: 1 },
])('throws at once for %o', (options) => {
  expect(() => string.with(options)).toThrow(/^string: /);
});

test('limits hold under partial, and blank text under optional is still text', () => {
  const map = mapper({ name: ['user_name', optional(string.with({ trim: true, min: 1 }))] });
  expect(partial(map)({})).toEqual({});
  expect(reasonsOf(partial(map), { user_name: ' ' })).toEqual([['too_short', { min: 1 }]]);
});

test('reverse writes the text as it is', () => {
  const map = mapper({ name: ['user_name', string.with({ case: 'lower', max: 2 })] });
  expect(reverse(map)({ name: 'Ada' })).toEqual({ user_name: 'Ada' });
});

test.each(['input', 'output'])('the %s schema has the limits', (io) => {
  expect(schemaOf(string.with({ min: 1, max: 9, pattern: /^a/g }), io)).toEqual({
    type: 'string',
    minLength: 1,
    maxLength: 9,
    pattern: '^a',
  });
  expect(schemaOf(pipe(string.with({ max: 80 }), email), io)).toEqual({
    ...schemaOf(email, io),
    maxLength: 80,
  });
});

test.each([
  { pattern: /^a/i },
  { pattern: /^a$/m },
  { pattern: /a.b/s },
  { pattern: RegExp('\\_') },
])('a schema leaves out %o, which no keyword can say', (options) => {
  expect(schemaOf(string.with({ trim: true, ...options }), 'input')).toEqual({ type: 'string' });
});
