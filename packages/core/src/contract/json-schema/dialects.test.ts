import * as r from '@remold/core';
import { mapper, nullable, number, oneOf, string } from '@remold/core';
import { annotate, toJsonSchema } from '@remold/core/contract';
import { expect, test } from 'vitest';
import { validatorOf } from './test/validator';

test.each([
  [nullable(string), { type: ['string', 'null'] }],
  [number.with({ above: 0 }), { type: 'number', exclusiveMinimum: 0 }],
  [r.split(',', string), { type: 'array', items: { type: 'string' }, 'x-separator': ',' }],
  [r.file(), { type: 'string', format: 'binary', contentMediaType: 'application/octet-stream' }],
  [annotate(string, { example: 'a', nullable: false }), { type: 'string', examples: ['a'] }],
  [annotate(string, { nullable: true }), { type: ['string', 'null'] }],
  [
    annotate(number, { minimum: 1, exclusiveMinimum: true, maximum: 2, exclusiveMaximum: false }),
    { type: 'number', exclusiveMinimum: 1, maximum: 2 },
  ],
])('OpenAPI 3.1 has only its own keywords (%#)', (step, schema) => {
  expect(toJsonSchema(step, { io: 'input', target: 'openapi-3.1' })).toEqual(schema);
});

test.each(['openapi-3.0', 'openapi-3.1'])('%s: an annotated nullable allows null', (target) => {
  for (const step of [string, oneOf(['a']), mapper(oneOf(['a']), { name: 'Letter' })]) {
    const map = mapper({ value: annotate(step, { nullable: true, description: 'Mine' }) });
    const accepts = validatorOf(map, { target });
    expect(['a', null, 1].map((value) => accepts({ value }))).toEqual([true, true, false]);
    expect(toJsonSchema(map, { target }).properties.value.description).toBe('Mine');
  }
});

test('a year of more than four digits is the one result that its schema refuses', () => {
  const dates = ['9999', '0000', '+010000', '-000001'].map(
    (year) => new Date(`${year}-01-01T00:00Z`),
  );
  expect(dates.map((one) => r.date(one)).map(validatorOf(r.date))).toEqual([
    true,
    true,
    false,
    false,
  ]);
});
