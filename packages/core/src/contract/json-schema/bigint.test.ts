import { bigint, either, integer, lookup, mapper, withDefault } from '@remold/core';
import { toJsonSchema } from '@remold/core/contract';
import { expect, test } from 'vitest';

const digits = { type: 'string', pattern: '^-?[0-9]+$' };

test("bigint: 'string' describes each bigint in a result as text", () => {
  const toRow = mapper({
    id: bigint,
    total: withDefault(bigint, 0n),
    size: lookup({ large: 2n ** 60n }),
    count: either(integer, bigint),
  });

  expect(toJsonSchema(toRow, { bigint: 'string' }).properties).toEqual({
    id: digits,
    total: { anyOf: [digits, { type: 'string', enum: ['0'] }] },
    size: { type: 'string', enum: ['1152921504606846976'] },
    count: { anyOf: [{ type: 'integer' }, digits] },
  });
});

test('a source, and a result without the option, may hold text or a number', () => {
  const both = { anyOf: [digits, { type: 'integer' }] };

  expect(toJsonSchema(bigint)).toMatchObject(both);
  expect(toJsonSchema(bigint, { io: 'input', bigint: 'string' })).toMatchObject(both);
  expect(() => toJsonSchema(bigint, { bigint: 'text' as never })).toThrow("must be 'string'");
});
