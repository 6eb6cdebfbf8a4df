import { mapper, otherKeys, string } from '@remold/core';
import { toJsonSchema } from '@remold/core/contract';
import { expect, test } from 'vitest';

const map = mapper({
  copied: 'a',
  called: ['b', (value) => value],
  others: otherKeys(string, { except: ['c'] }),
});

test('markOpaque tells what is copied, read by a function, and left out', () => {
  expect(toJsonSchema(map, { io: 'input' }).properties).toEqual({ a: {}, b: {}, c: {} });
  expect(toJsonSchema(map, { io: 'input', markOpaque: true }).properties).toEqual({
    a: { 'x-copied': true },
    b: { 'x-opaque': 'function' },
    c: {},
  });
});
