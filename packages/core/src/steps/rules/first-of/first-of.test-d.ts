import { firstOf, mapper, partial, reverse, string, type Output } from '@remold/core';
import { expectTypeOf, test } from 'vitest';

const toPlace = mapper({
  zip: [firstOf('zip', 'address.postcode'), string],
  city: firstOf('town', 'city'),
});

test('returns what its step returns', () => {
  expectTypeOf<Output<typeof toPlace>>().toEqualTypeOf<{ zip: string; city: unknown }>();
  expectTypeOf(partial(toPlace)({})).toEqualTypeOf<{ zip?: string; city?: unknown }>();
});

test('is written back to its first path', () => {
  expectTypeOf(reverse(toPlace)({ zip: '1', city: 'A' })).toEqualTypeOf<{
    zip: string;
    town: unknown;
  }>();
});
