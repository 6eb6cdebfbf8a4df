import { mapper, parseMapper, parseTemplate, reverse } from '@remold/core';
import { toJsonSchema } from '@remold/core/contract';
import { describe, expect, test } from 'vitest';
import format2 from './format-2.json';

const file = (template, options?) => ({ remold: 2, options, template });

// Users have stored files like this one. Neither it nor its result may change.
test('a file that uses all of format 2 keeps its meaning', () => {
  const source = {
    id: 7,
    $ref: '#/a',
    meta: { note: null },
    unit_price: '19.90',
    count: '3',
    bytes: new Uint8Array([104, 105]),
    flag: 'yes',
    day: '2026/01/02',
    key: '0B9A6B0E-3C1D-4F5A-9B7E-2D4C6E8F0A1B',
    mail: 'a@example.com',
    site: 'https://example.com',
    text: '[1]',
    padded: ' eur ',
    german: '1.234,56',
    slashed: '03/04/2026',
    state: 'OPEN',
    items: [{ sku: 'a', item_count: '1' }],
  };
  expect(parseMapper(format2)(source)).toStrictEqual({
    copied: null,
    unitPrice: '19.90',
    nested: { each: 7, date: 7, constant: 7 },
    $ref: '#/a',
    constant: { $each: ['kept', 1] },
    firstOf: 'OPEN',
    firstOfWithStep: '7',
    named: {
      string: '7',
      number: 19.9,
      integer: 3,
      bigint: 3n,
      decimal: '7',
      base64: 'aGk=',
      boolean: true,
      date: new Date('2026-01-02'),
      dateOnly: '2026-01-02',
      uuid: source.key.toLowerCase(),
      email: source.mail,
      url: source.site,
      json: [1],
      asIs: { note: null },
      strict: '7',
    },
    configured: {
      string: 'EUR',
      number: 1234.56,
      integer: 3,
      strict: '7',
      date: new Date(7000),
      dateOnly: '2026-04-03',
      url: source.site,
    },
    state: 'open',
    oneOfFallback: 'other',
    lookup: '$seven',
    lookupFallback: null,
    join: 'OPEN-7',
    items: [{ code: 'a', itemCount: 1 }],
    oneField: [{ join: 'a' }],
    record: { note: null },
    optional: null,
    withDefault: 1,
    fallback: null,
    pipe: '3',
    either: 'OPEN',
    variant: { is: 'OPEN' },
    when: { is: 7 },
  });
});

test.each([
  [{ $string: { min: 2 } }, 'a', 'too_short'],
  [{ $string: { max: 1 } }, 'ab', 'too_long'],
  [{ $string: { pattern: '^[a-z]$' } }, 'A', 'pattern'],
  [{ $number: { above: 0 } }, 0, 'too_small'],
  [{ $integer: { below: 1 } }, 1, 'too_large'],
  [{ $number: { multipleOf: 0.01 } }, 0.001, 'multiple_of'],
  [{ $each: '$string', min: 1 }, [], 'too_short'],
  [{ $each: '$string', max: 1 }, ['a', 'b'], 'too_long'],
  [{ $each: '$string', unique: true }, [1, '1'], 'not_unique'],
])('%j keeps refusing %j', (rule, value, reason) => {
  expect(parseMapper(file({ value: rule })).safe({ value }).error.issues).toMatchObject([
    { reason, path: ['value'] },
  ]);
});

test('the whole template may be one step', () => {
  expect(parseMapper(file({ $each: { id: '$string' } }))([{ id: 1 }])).toEqual([{ id: '1' }]);
});

test('a stored mapper can be reversed', () => {
  const toPlace = parseMapper(
    file({ type: { $constant: 'place' }, zip: [{ $firstOf: ['postcode', 'zip'] }, '$string'] }),
  );
  expect(reverse(toPlace)(toPlace({ zip: '0150' }))).toEqual({ postcode: '0150' });
});

test("accepts the caller's steps under a $", () => {
  const steps = { shout: (text) => `${text}!` };
  expect(parseMapper(file({ a: '$shout' }), { steps })({ a: 'hi' })).toEqual({ a: 'hi!' });
});

test('keeps __proto__ a key', () => {
  const result = parseMapper(file(JSON.parse('{"__proto__":{"polluted":"a"}}')))({ a: 1 });
  expect([Object.keys(result), result.polluted]).toEqual([['__proto__'], undefined]);
});

describe('options', () => {
  const template = { id: '$integer' };

  test('those of the file hold', () => {
    expect(parseMapper(file(template, { missing: 'omit' }))({})).toEqual({});
    const strict = parseMapper(file(template, { unknownKeys: 'error' }));
    expect(() => strict({ id: 1, extra: 1 })).toThrow('extra');
    const { error } = parseMapper(file(template, { redact: true })).safe({ id: 'secret' });
    expect(error.message).not.toContain('secret');
    const named = parseMapper(file(template, { name: 'Thing' }));
    expect(JSON.stringify(toJsonSchema(named))).toContain('Thing');
  });

  test("the caller's are added, and may not contradict the file", () => {
    class Thing {}
    const data = file(template, { redact: true });
    expect(parseMapper(data, { options: { into: Thing } })({ id: 1 })).toBeInstanceOf(Thing);
    expect(() => parseMapper(data, { options: { redact: false } })).toThrow(
      'give the option redact different values',
    );
  });

  test('parseTemplate refuses a file whose options it would lose', () => {
    expect(() => parseTemplate(file(template, { redact: true }))).toThrow('parseMapper');
  });
});

describe('format 1', () => {
  const source = { x: 1, $date: 2, 2: 3, list: [{ x: 4 }] };

  test.each([
    [{ a: { constant: 'x' } }, { a: { constant: 1 } }],
    [{ a: { $constant: 'x' } }, { a: { $constant: 1 } }],
    [{ a: '$date' }, { a: 2 }],
    [{ a: ['list', { each: { firstOf: 'x' } }] }, { a: [{ firstOf: 4 }] }],
    [{ a: ['list', { each: { string: { min: 'x' } } }] }, { a: [{ string: { min: 4 } }] }],
    [
      { remold: '2', template: { a: 'x' } },
      { remold: 3, template: { a: 1 } },
    ],
  ])('%j stays a plain template', (data, result) => {
    expect(parseMapper(data)(source)).toStrictEqual(result);
    expect(mapper(parseTemplate(data))(source)).toStrictEqual(result);
  });

  test.each([
    [['x', 'decimal'], 'there is no step "decimal"'],
    [['x', { number: { above: 0 } }], 'number has no option "above"'],
    [[{ '~paths': ['x'] }], 'expected a path'],
  ])('gains no word: %j', (rule, reason) => {
    expect(() => parseMapper({ a: rule })).toThrow(reason);
  });
});

const cycle = {};
cycle.$each = cycle;

test.each([
  [7, 'expected a path, a step, an array or an object, got 7'],
  ['$intger', 'there is no step "$intger"; did you mean "$integer"?'],
  ['$oid.value', 'for a path, write ["$oid.value"]'],
  [['a', 'integer'], 'did you mean "$integer"?'],
  [{ $ref: 'a' }, 'for a key of the result, write "$$ref"'],
  [{ $constructor: {} }, 'there is no word "$constructor"'],
  [{ $template: { a: 'a' } }, 'there is no word "$template"'],
  [{ $email: {} }, '$email has no options'],
  [{ $optional: '$string', $nullable: '$string' }, 'cannot share an object'],
  [{ $optional: '$string', min: 1 }, '"min" cannot stand beside $optional'],
  [{ $string: 'a' }, '$string needs an object of options'],
  [{ $string: { minLength: 1 } }, '$string has no option "minLength"'],
  [{ $string: { min: '1' } }, 'min must be a number'],
  [{ $string: { case: 'title' } }, 'case must be'],
  [{ $string: { pattern: '(' } }, 'Invalid regular expression'],
  [{ $string: { pattern: 'a', flags: 'g' } }, 'flags may hold'],
  [{ $string: { flags: 'i' } }, 'flags needs a pattern'],
  [{ $each: '$string', min: 2, max: 1 }, 'each: '],
  [{ $each: { $constant: 1 } }, '$constant is a rule'],
  [{ $constant: 1, b: 'b' }, '$constant has no option "b"'],
  [{ $firstOf: 'a' }, 'write $firstOf as'],
  [{ $firstOf: ['a[*]'] }, 'leads to one value'],
  [[{ '~paths': ['a'] }], 'a list starts with a path'],
  [{ '~remold': '$string' }, 'is reserved'],
  [{ $withDefault: '$string' }, 'write $withDefault as { "$withDefault": [step, value] }'],
  [cycle, 'nested too deeply'],
])('refuses a bad rule (%#), and names its key', (rule, reason) => {
  const parse = () => parseMapper(file({ outer: { bad: rule } }));
  expect(parse).toThrow(TypeError);
  expect(parse).toThrow(/^Invalid template at "outer.bad": /);
  expect(parse).toThrow(reason);
});

test.each([
  [{ remold: 3, later: true }, 'the file has format 3, which needs a later remold'],
  [{ remold: 1, template: {} }, 'a file of format 1 has no number'],
  [{ remold: 2 }, 'needs an object under "template"'],
  [{ remold: 2, template: {}, option: {} }, 'a file has no key "option"'],
  [file({}, { redacted: true }), 'has no option "redacted"'],
  [file({}, { redact: 'no' }), 'redact must be true or false'],
  [file({}, { sourceCase: 'snek' }), 'sourceCase must be one of'],
])('refuses the file %j', (data, reason) => {
  expect(() => parseMapper(data)).toThrow(reason);
});
