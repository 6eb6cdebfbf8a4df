import {
  awaited,
  mapper,
  nullable,
  optional,
  outputOf,
  string,
  toSearchParams,
  withDefault,
} from '@remold/core';
import { requestMapper } from '@remold/core/adapter';
import { expect, test } from 'vitest';

const word = string.with({ min: 1 });
const template = {
  q: optional(word),
  code: nullable(string.with({ pattern: /^\d+$/ })),
  sort: withDefault(word, 'name'),
  note: optional(string),
};
const blank = { q: '', code: ' ', sort: '', note: '' };
const model = { code: null, sort: 'name', note: '' };
const toSearch = mapper(template);

test('in a form, blank text that an optional string refuses is absent', async () => {
  expect(requestMapper(toSearch)(new URLSearchParams(blank))).toEqual({ ok: true, value: model });
  const toAsync = mapper({ ...template, note: awaited(string) });
  expect(await requestMapper(toAsync).async(blank, { isQuery: true })).toEqual({
    ok: true,
    value: model,
  });
  expect(outputOf(toSearch)(blank)).toEqual(model);
});

test('blank text that the string accepts stays', () => {
  expect(outputOf(toSearch)({ ...blank, q: ' ' }).q).toBe(' ');
});

test('JSON, which can send null, and a required field still refuse it', () => {
  expect(requestMapper(toSearch)(blank).error.issues).toHaveLength(3);
  expect(requestMapper(mapper({ q: word }))(new URLSearchParams('q=')).ok).toBe(false);
});

test('an empty search box can be sent', () => {
  expect(String(toSearchParams(mapper({ q: optional(word) }), { q: '' }))).toBe('q=');
});

test('a bound context is kept', () => {
  const toViewer = mapper({
    q: optional(word),
    viewer: ['.', (_, context) => context],
  }).withContext('ada');
  expect(requestMapper(toViewer)(new URLSearchParams('q=')).value).toEqual({ viewer: 'ada' });
});
