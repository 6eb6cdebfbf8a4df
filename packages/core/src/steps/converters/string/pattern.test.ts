import { string } from '@remold/core';
import { toJsonSchema } from '@remold/core/contract';
import fc from 'fast-check';
import { expect, test } from 'vitest';

const published = (pattern, io) => toJsonSchema(string.with({ pattern }), { io }).pattern;

test.each([/^[A-Z]{2}\d+$/, /^[^@\s]+@\S+$/, /^.{1,9}$/, /^(.*)\.png$/, /^.{2}$/u, /^(?!a)\w+$/])(
  'the output schema has %s',
  (pattern) => {
    expect(published(pattern)).toBe(pattern.source);
  },
);

test.each([/^.{2}$/, /^\S+\S+$/, /^[\u0080-\uffff]+$/, /^(?!.$)/])(
  'only the input schema has %s, which matches an emoji only without u',
  (pattern) => {
    expect([pattern, new RegExp(pattern, 'u')].map((one) => one.test('😀'))).toEqual([true, false]);
    expect([published(pattern), published(pattern, 'input')]).toEqual([undefined, pattern.source]);
  },
);

test('a pattern in an output schema matches every result', () => {
  const atom = fc.constantFrom(
    'a',
    '.',
    '\\S',
    '[^a]',
    '\\w',
    '[a-\\uffff]',
    '(.)',
    '(a|.)',
    '(.+a?)',
  );
  const term = fc.tuple(atom, fc.constantFrom('', '', '*', '+', '?', '{2}', '{1,2}', '+?'));
  const patterns = fc
    .tuple(
      fc.constantFrom('^', '', '^(?=.)'),
      fc.array(term, { maxLength: 3 }),
      fc.constantFrom('$', ''),
    )
    .map((parts) => new RegExp(parts.flat(2).join('')));
  const letters = ['', 'a', '😀'];
  const texts = letters.flatMap((a) => letters.flatMap((b) => letters.map((c) => a + b + c)));
  let kept = 0;
  const property = fc.property(patterns, (pattern) => {
    if (published(pattern) === undefined) return;
    kept++;
    const unicode = new RegExp(pattern, 'u');
    expect(texts.filter((text) => pattern.test(text) && !unicode.test(text))).toEqual([]);
  });
  fc.assert(property, { seed: 25, numRuns: 2000 });
  expect(kept).toBeGreaterThan(500);
});
