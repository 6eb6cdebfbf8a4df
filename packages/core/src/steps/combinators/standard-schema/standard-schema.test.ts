import { each, mapper } from '@remold/core';
import { type } from 'arktype';
import * as v from 'valibot';
import { z } from 'zod';
import { describe, expect, test } from 'vitest';
import { failureOf, issuesOf } from '../../../errors/test/issues-of';

describe.each([
  [
    'zod',
    z.string().transform(Number),
    z.object({ tags: z.array(z.string()) }),
    z.string().optional(),
  ],
  [
    'valibot',
    v.pipe(v.string(), v.transform(Number)),
    v.object({ tags: v.array(v.string()) }),
    v.optional(v.string()),
  ],
  ['arktype', type('string.numeric.parse'), type({ tags: 'string[]' }), type('string | undefined')],
])('%s', (_, numeric, tagged, maybe) => {
  test('is a step by itself, after a path and in a combinator', () => {
    const map = mapper({ a: numeric, b: ['a', numeric, (n) => n + 1], c: each(numeric) });
    expect(map({ a: '1', c: ['3'] })).toStrictEqual({ a: 1, b: 2, c: [3] });
  });

  test('its issues are placed under the field', () => {
    expect(issuesOf(mapper({ a: ['b', tagged] }), { b: { tags: ['x', 1] } })).toEqual([
      'invalid_value a.tags.1 < b.tags.1',
    ]);
  });

  test('decides itself about a missing key', () => {
    expect(mapper({ a: maybe })({})).toStrictEqual({});
    expect(issuesOf(mapper({ a: numeric }), {})).toEqual(['missing a']);
  });

  test('its messages are covered by redact', () => {
    expect(
      failureOf(mapper({ a: tagged }, { redact: true }), { a: { tags: 'secret' } }).message,
    ).toBe('Mapping error at "a.tags": the schema refused this value');
  });
});

test("a schema's own default and message are used", () => {
  expect(mapper({ a: z.string().default('v') })({})).toStrictEqual({ a: 'v' });
  expect(() => mapper({ a: z.string('needs text') })({ a: 1 })).toThrow('at "a": needs text');
});

test.each([
  z.string().refine(async () => true),
  v.pipeAsync(
    v.string(),
    v.checkAsync(async () => true),
  ),
])('an asynchronous schema is refused (%#)', (schema) => {
  expect(issuesOf(mapper({ a: schema }), { a: 'x' })).toEqual(['async_step a']);
});
