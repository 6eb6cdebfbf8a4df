import { date, each, either, mapper, number, string, variant } from '@remold/core';
import { describe, expect, test } from 'vitest';
import { failureOf } from './test/issues-of';

describe.each(
  Object.entries({
    converter: number,
    list: each(string),
    object: mapper({ b: string }),
    variant: variant('.', { b: string }),
    either: either(number, date),
    throw: (value) => {
      throw new Error(`bad ${value}`);
    },
    mappingError: (value) => number(value),
    nested: mapper(number, { redact: false }),
  }),
)('%s', (_, a) => {
  const source = { a: 'secret' };

  test('shows the value by default', () => {
    expect(failureOf(mapper({ a }), source).message).toContain('secret');
  });

  test('hides it under redact', () => {
    const map = mapper({ a }, { redact: true });
    for (const copy of [map, map.compute({}), map.withContext(1), mapper({ inner: ['.', map] })]) {
      expect(failureOf(copy, source).message).not.toContain('secret');
      expect(JSON.stringify(copy['~standard'].validate(source).issues)).not.toContain('secret');
    }
  });
});

test("a nested mapper's redact ends with that mapper", () => {
  const map = mapper({ a: mapper(number, { redact: true }), b: number });
  const { message } = failureOf(map, { a: 'secret', b: 'plain' });
  expect(message).not.toContain('secret');
  expect(message).toContain('plain');
});
