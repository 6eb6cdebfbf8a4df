import { fromContext, integer, mapper, optional, partial, reverse, string } from '@remold/core';
import { requestMapper } from '@remold/core/adapter';
import { toJsonSchema } from '@remold/core/contract';
import { expect, test } from 'vitest';
import { issuesOf } from '../../../errors/test/issues-of';

const map = mapper({
  title: string,
  authorId: fromContext((viewer) => viewer.id, integer),
  locale: fromContext((viewer) => viewer.locale, optional(string)),
});

test('reads the context, whatever the source says', () => {
  const post = map.withContext({ id: '7' })({ title: 'a', authorId: 1, locale: 'fr' });
  expect(post).toStrictEqual({ title: 'a', authorId: 7 });
});

test('has an issue where its step refuses, its function throws, or it returns a promise', () => {
  expect(issuesOf(map.withContext({}), { title: 'a' })).toEqual(['invalid_type authorId <']);
  expect(issuesOf(map, { title: 'a' })).toEqual(['step_failed authorId <', 'step_failed locale <']);
  expect(issuesOf(mapper({ a: fromContext(async () => 1) }), {})).toEqual(['async_step a <']);
});

test("is the server's fault in a request", () => {
  const mapRequest = requestMapper(map);
  expect(() => mapRequest({ title: 'a' }, { context: {} })).toThrow(
    'The request could not be mapped',
  );
  expect(mapRequest({}, { context: { id: 1 } }).ok).toBe(false);
});

test('is no part of a patch, of the way back, or of the source schema', () => {
  expect(partial(map).withContext({ id: 7 })({ authorId: 1 })).toStrictEqual({});
  expect(reverse(map)({ title: 'a', authorId: 7 })).toStrictEqual({ title: 'a' });
  expect(Object.keys(toJsonSchema(map, { io: 'input' }).properties)).toEqual(['title']);
  expect(toJsonSchema(map)).toMatchObject({
    properties: { authorId: { type: 'integer' } },
    required: ['title', 'authorId'],
  });
});
