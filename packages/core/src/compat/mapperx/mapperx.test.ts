import { MappingError } from '@remold/core';
import { mapperx, MapperXError, mx } from '@remold/core/compat';
import { describe, expect, test, vi } from 'vitest';

const one = (value: unknown, spec: object, options?: object) =>
  mapperx({ raw: value }, { out: { from: 'raw', ...spec } }, options);

function errorOf(call: () => unknown) {
  try {
    call();
  } catch (error) {
    return error as MapperXError;
  }
  throw new Error('Nothing was thrown');
}

test('maps a whole order, with computed fields that build on each other', () => {
  const dto = {
    order_no: 17,
    lines_json: '[{"price":20,"count":3},{"price":40,"count":1}]',
    coupon: '10',
    paid: 'yes',
  };
  const order = mapperx(dto, {
    id: { from: 'order_no', validate: mx.string },
    total: mx.computed((mapped) =>
      mapped.lines.reduce((sum, line) => sum + line.price * line.count, 0),
    ),
    lines: { from: 'lines_json', validate: mx.string, transform: (text) => JSON.parse(text) },
    discount: mx.computed((mapped, source) => (mapped.total * source.coupon) / 100),
    tax: mx.field((mapped) => (mapped.total - mapped.discount) * 0.25),
    due: mx.computed((mapped) => mapped.total - mapped.discount + mapped.tax),
    isPaid: { from: 'paid', validate: mx.boolean },
  });
  expect(order).toMatchObject({
    id: '17',
    total: 100,
    discount: 10,
    tax: 22.5,
    due: 112.5,
    isPaid: true,
  });
  expect(Object.keys(order)).toEqual(['id', 'total', 'lines', 'discount', 'tax', 'due', 'isPaid']);
});

describe('a field', () => {
  test('as a key copies it, null too, and is no path', () => {
    expect(mapperx({ 'a.b': null, a: { b: 1 } }, { out: 'a.b' })).toStrictEqual({ out: null });
    expect(() => mapperx({}, { out: 'raw' })).toThrow('required value is missing');
  });

  test.each([
    [
      'validates, then transforms',
      '2',
      { validate: mx.number, transform: (n) => n + 1 },
      { out: 3 },
    ],
    ['hands transform the source', 1, { transform: (_, source) => source }, { out: { raw: 1 } }],
    [
      'takes a default as it is',
      undefined,
      { default: 'n/a', validate: mx.number },
      { out: 'n/a' },
    ],
    ['takes a default when not required', undefined, { default: 0, required: false }, { out: 0 }],
    ['takes null as a default', undefined, { default: null, nullable: true }, { out: null }],
    ['keeps a falsy value over a default', 0, { default: 5 }, { out: 0 }],
    [
      'keeps null over a default',
      null,
      { default: 5, nullable: true, validate: mx.number },
      { out: null },
    ],
    ['is left out when not required', undefined, { required: false, transform: String }, {}],
    [
      'is left out by mx.optional',
      undefined,
      { validate: mx.optional(mx.string), transform: String },
      {},
    ],
    ['keeps null by mx.nullable', null, { validate: mx.nullable(mx.string) }, { out: null }],
    [
      'is both optional and nullable',
      null,
      { validate: mx.optional(mx.nullable(mx.string)) },
      { out: null },
    ],
    [
      'is both, by option and validator',
      null,
      { required: false, validate: mx.nullable(mx.string) },
      { out: null },
    ],
    [
      'is both, by validator and option',
      undefined,
      { nullable: true, validate: mx.optional(mx.string) },
      {},
    ],
  ])('%s', (_, value, spec, expected) => {
    expect(one(value, spec)).toStrictEqual(expected);
  });

  test.each([{}, { default: 1 }, { required: false }, { transform: String }])(
    'refuses null with %j',
    (spec) => {
      expect(() => one(null, spec)).toThrow('null is not allowed');
    },
  );

  test('does not share a default between results', () => {
    const spec = { default: [] };
    expect(one(undefined, spec).out).not.toBe(one(undefined, spec).out);
  });

  test('needs a source key', () => {
    expect(() => mapperx({}, { age: { validate: mx.number } })).toThrow(
      'Invalid template at "age"',
    );
  });

  test('that is computed uses its default when it throws', () => {
    expect(mapperx({}, { n: mx.computed(() => JSON.parse('{'), { default: 0 }) })).toEqual({
      n: 0,
    });
  });
});

test.each([
  ['string', mx.string, 1, '1', {}],
  ['number', mx.number, '1.5', 1.5, '12px'],
  ['boolean', mx.boolean, 'false', false, 'maybe'],
  ['date', mx.date, 1000, new Date(1000), '20260102'],
  ['date', mx.date, '2026-01-02', new Date('2026-01-02'), 'junk 1'],
  ['array', mx.array(mx.number), ['1'], [1], ['x']],
  ['optional', mx.optional(mx.number), '1', 1, 'x'],
  ['nullable', mx.nullable(mx.number), null, null, 'x'],
  ['enum', mx.enum('open', 'closed'), 'open', 'open', 'draft'],
  ['custom', mx.custom((text) => JSON.parse(text)), '[1]', [1], '{'],
])('mx.%s converts and refuses, in a schema and alone', (_, validate, good, expected, bad) => {
  expect(one(good, { validate })).toStrictEqual({ out: expected });
  expect(validate(good)).toStrictEqual(expected);
  expect(() => one(bad, { validate })).toThrow(MapperXError);
  expect(() => validate(bad)).toThrow();
});

describe('with a bad field', () => {
  const dto = { user_age: 'invalid', name: 'Ada' };
  const schema = {
    age: { from: 'user_age', validate: mx.number },
    name: 'name',
    label: mx.computed((user) => `${user.name}!`),
    nextAge: mx.computed((user) => user.age.toFixed()),
  };

  test('throws a MapperXError', () => {
    const error = errorOf(() => mapperx(dto, schema));
    expect(error).toBeInstanceOf(MappingError);
    expect(error).toMatchObject({
      name: 'MapperXError',
      field: 'age',
      sourceField: 'user_age',
      cause: new Error('Cannot convert "invalid" to number'),
      message: 'Mapping error at "age" (from "user_age"): Cannot convert "invalid" to number',
    });
  });

  test("keeps the value's text, and what a function threw", () => {
    expect(() => one('go to a shop', { validate: mx.number })).toThrow(
      'Cannot convert "go to a shop" to number',
    );
    expect(errorOf(() => one('{', { transform: (text) => JSON.parse(text) })).cause).toBeInstanceOf(
      SyntaxError,
    );
  });

  test('skipInvalid leaves it out, and computes the rest', () => {
    expect(mapperx(dto, schema, { skipInvalid: true })).toStrictEqual({
      name: 'Ada',
      label: 'Ada!',
    });
    expect(mapperx({}, { name: 'name' }, { skipInvalid: true })).toStrictEqual({});
  });

  test('throwOnError: false returns what did map', () => {
    expect(mapperx(dto, schema, { throwOnError: false })).toStrictEqual({ name: 'Ada' });
    expect(mapperx(null, schema, { throwOnError: false })).toStrictEqual({});
  });

  test('batch keeps the item', () => {
    const { data, errors } = mapperx.batch([dto, { ...dto, user_age: 36 }], schema);
    expect(data).toStrictEqual([{ age: 36, name: 'Ada', label: 'Ada!', nextAge: '36' }]);
    expect(errors).toStrictEqual([{ index: 0, item: dto, error: expect.any(MapperXError) }]);
  });
});

test('strict warns of extra fields, and only then', () => {
  const warn = vi.spyOn(console, 'warn').mockImplementation(() => undefined);
  mapperx({ id: 1, a: 2 }, { id: 'id' });
  mapperx({ id: 1 }, { id: 'id' }, { strict: true });
  expect(mapperx({ id: 1, a: 2, b: 3 }, { id: 'id' }, { strict: true })).toStrictEqual({ id: 1 });
  expect(warn.mock.calls).toEqual([['Extra fields: a, b']]);
});
