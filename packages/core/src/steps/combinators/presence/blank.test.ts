import * as core from '@remold/core';
import { expect, test } from 'vitest';
import { issuesOf } from '../../../errors/test/issues-of';

const { each, email, integer, mapper, nullable, optional, pipe, string, withDefault } = core;
const trimmed = string.with({ trim: true });

test.each([
  ['a pipe', pipe(trimmed, email)],
  [
    'a pipe with limits and a check',
    pipe(string.with({ min: 3 }), core.check(Boolean, 'no'), email),
  ],
  ['a list', each(integer, { min: 1 })],
  ['a list of pipes', each(pipe(trimmed, email))],
  ['a template', { id: integer }],
  ['a list of mappers', each(mapper({ id: integer }, { name: 'Row' }))],
])('blank text counts as null for %s', (_, step) => {
  for (const source of [{ a: ' ' }, new URLSearchParams('a=')]) {
    expect(mapper({ a: optional(step) })(source)).toStrictEqual({});
    expect(mapper({ a: ['a?', step] })(source)).toStrictEqual({});
    expect(mapper({ a: nullable(step) })(source)).toEqual({ a: null });
    expect(mapper({ a: withDefault(step, 0) })(source)).toEqual({ a: 0 });
    expect(core.partial(mapper({ a: optional(step) }))(source)).toEqual({ a: null });
    expect(mapper({ a: step }).safe(source).ok).toBe(false);
  }
});

test.each([
  [pipe(trimmed, string), ''],
  [pipe(trimmed, (text: string) => text || 'a@b.no', email), 'a@b.no'],
  [pipe(trimmed, withDefault(integer, 5)), 5],
  [pipe(trimmed, core.oneOf(['a'], { fallback: 'other' })), 'other'],
  [each(string), ['']],
  [each(nullable(integer)), [null]],
])('a step that has a result for blank text receives it (%#)', (step, a) => {
  expect(mapper({ a: optional(step) })(new URLSearchParams('a='))).toEqual({ a });
});

test('a blank item among others is still an issue', () => {
  const map = mapper({ a: optional(each(integer)) });
  expect(issuesOf(map, new URLSearchParams('a=1&a='))).toEqual(['invalid_value a.1']);
});
