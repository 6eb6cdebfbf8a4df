import { mapper, parseTemplate } from '@remold/core';
import { expect, test } from 'vitest';
import format1 from './format-1.json';

// Users have stored files like this one. Neither it nor its result may change.
test('a file that uses all of format 1 keeps its meaning', () => {
  const source = {
    id: 7,
    meta: { note: null },
    price: '2.5',
    count: '3',
    flag: 'yes',
    day: '2026/01/02',
    key: '0B9A6B0E-3C1D-4F5A-9B7E-2D4C6E8F0A1B',
    mail: 'a@example.com',
    site: 'https://example.com',
    text: '[1]',
    german: '1.234,5',
    slashed: '03/04/2026',
    state: 'OPEN',
    items: [{ sku: 'a', n: '1' }],
  };
  expect(mapper(parseTemplate(format1))(source)).toStrictEqual({
    copied: null,
    nested: { each: 7, date: 7 },
    named: {
      string: '7',
      number: 2.5,
      integer: 3,
      bigint: '3',
      boolean: true,
      date: new Date('2026-01-02'),
      dateOnly: '2026-01-02',
      uuid: source.key.toLowerCase(),
      email: source.mail,
      url: source.site,
      json: [1],
      strict: ['7', '7'],
      isSet: true,
    },
    configured: {
      number: 1234.5,
      integer: 3,
      date: new Date(7000),
      dateOnly: '2026-04-03',
      url: source.site,
    },
    oneOf: 'open',
    lookup: 'seven',
    join: 'OPEN-7',
    each: [{ code: 'a', count: 1 }],
    oneField: [{ url: 'a' }],
    escaped: [{ join: 'a' }],
    record: { note: null },
    withDefault: 1,
    fallback: null,
    either: 'OPEN',
    variant: { is: 'OPEN' },
    when: { is: 7 },
  });
});

test("a bare string is a path, and an object in a rule's place a template", () => {
  const template = parseTemplate({ a: 'date', b: { nullable: 'string' } });
  expect(mapper(template)({ date: 1, string: 2 })).toStrictEqual({ a: 1, b: { nullable: 2 } });
});

test("accepts the caller's steps, and the mapper's options", () => {
  const template = parseTemplate(
    { a: ['a', 'shout'], b: 'b' },
    { steps: { shout: (text) => `${text}!` } },
  );
  expect(mapper(template, { missing: 'omit' })({ a: 'hi' })).toStrictEqual({ a: 'hi!' });
});

test('keeps __proto__ a key', () => {
  const result = mapper(parseTemplate(JSON.parse('{"__proto__":{"polluted":"a"}}')))({ a: 1 });
  expect([Object.keys(result), result.polluted]).toEqual([['__proto__'], undefined]);
});

const cycle = {};
cycle.each = cycle;

test.each([
  [7, 'expected a path, an array or an object, got 7'],
  [() => 1, 'got a function'],
  [[], 'expected a path'],
  ['a..b', 'cannot read the path'],
  [['a', 'intger'], 'there is no step "intger"; did you mean "integer"?'],
  [['a', 'constructor'], 'there is no step "constructor"'],
  [['a', () => 1], "expected a step's name or an object, got a function"],
  [['a', { number: { minimum: 1 } }], 'number has no option "minimum"'],
  [['a', { number: { min: '1' } }], 'min must be a number'],
  [['a', { date: { zone: 'Mars' } }], 'Mars'],
  [['a', { oneOf: [{}] }], 'oneOf: give a list'],
  [['a', { withDefault: 'string' }], 'write withDefault as { "withDefault": [step, value] }'],
  [['a', { variant: ['type', []] }], 'write variant as'],
  [['a', { when: ['type', {}, 'string', 'string'] }], 'write when as'],
  [['a', { join: 1 }], 'join needs a separator'],
  [['a', cycle], 'nested too deeply'],
])('refuses a bad rule (%#), and names its key', (rule, reason) => {
  const parse = () => parseTemplate({ outer: { bad: rule } });
  expect(parse).toThrow(TypeError);
  expect(parse).toThrow(/^Invalid template at "outer.bad": /);
  expect(parse).toThrow(reason);
});

test.each([null, 'a', [{ a: 'a' }]])('refuses %j as a whole', (data) => {
  expect(() => parseTemplate(data)).toThrow('Invalid template: expected an object');
});
