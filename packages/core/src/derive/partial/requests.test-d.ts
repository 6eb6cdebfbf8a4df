import { mapper, onRequest, optional, partial, reverse, string } from '@remold/core';
import { expectTypeOf, test } from 'vitest';

test('a patch may hold a field on request', () => {
  const toPost = mapper({ body: onRequest(['text', string]), note: onRequest(optional(string)) });
  expectTypeOf(partial(toPost)({})).toEqualTypeOf<{ body?: string; note?: string | null }>();
  expectTypeOf(partial(reverse(toPost))({ body: 'a' })).toHaveProperty('text');
});
