import { expect, test } from 'vitest';
import { integer, mapper, withDefault } from '@remold/core';
import { requestMapper } from '@remold/core/adapter';
import { orEmpty } from '@remold/core/compat';

test('maps a missing body as an empty object', () => {
  const map = requestMapper(orEmpty(mapper({ page: withDefault(integer, 1) })));
  expect([undefined, null, { page: 2 }, 'text'].map((body) => map(body, {}))).toMatchObject([
    { value: { page: 1 } },
    { value: { page: 1 } },
    { value: { page: 2 } },
    { ok: false },
  ]);
});
