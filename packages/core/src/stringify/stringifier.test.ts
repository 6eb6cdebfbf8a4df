import { inspect } from 'node:util';
import {
  asIs,
  bigint,
  computed,
  date,
  each,
  integer,
  load,
  mapper,
  MappingError,
  narrow,
  nullable,
  number,
  onRequest,
  optional,
  partial,
  string,
  variant,
  visibleIf,
} from '@remold/core';
import { jsonWriter } from '@remold/core/adapter';
import { stringifier } from '@remold/core/json';
import fc from 'fast-check';
import { afterEach, beforeEach, describe, expect, onTestFinished, test, vi } from 'vitest';
import { arbitraryMapping } from '../engines/codegen/test/arbitrary-mapping';
import { runs } from '../mapper/robustness/test/runs';

afterEach(() => vi.restoreAllMocks());

const withBigints = (_, value) => (typeof value === 'bigint' ? String(value) : value);

function outcomeOf(work) {
  try {
    return work();
  } catch (error) {
    if (!(error instanceof MappingError)) throw error;
    return error.issues.map((issue) => ({ ...issue, cause: String(issue.cause) }));
  }
}

/** A `jsonWriter` that has written enough text to switch to generated code. */
function warmWriter(step) {
  const write = jsonWriter(step);
  write('x'.repeat(50_000));
  return write;
}

/** Makes the writers that this test creates believe that they run on this version of V8. */
function pretendV8(value) {
  const real = Object.getOwnPropertyDescriptor(process.versions, 'v8');
  Object.defineProperty(process.versions, 'v8', { value });
  onTestFinished(() => void Object.defineProperty(process.versions, 'v8', real));
}

describe.each(['11.3.244.8', '13.8.258.1'])('on V8 %s', (version) => {
  beforeEach(() => pretendV8(version));

  test('matches the text, the issues and the calls of the mapper and JSON.stringify', () => {
    const outcomes = { text: 0, other: 0 };
    const property = fc.property(arbitraryMapping, fc.nat(3), ({ build, sources }, turn) => {
      const [calls, ownCalls] = [[], []];
      const [map, twin] = [calls, ownCalls].map((log) => (turn ? build(log) : partial(build(log))));
      const [stringify, write] = [stringifier(twin), warmWriter(map)];
      for (const source of sources) {
        const expected = outcomeOf(() => {
          const model = map(source);
          expect(write({ page: [model] })).toBe(JSON.stringify({ page: [model] }));
          return JSON.stringify(model);
        });
        expect(outcomeOf(() => stringify(source))).toEqual(expected);
        outcomes[typeof expected === 'string' ? 'text' : 'other']++;
      }
      expect(inspect(ownCalls, { maxArrayLength: null })).toBe(
        inspect(calls, { maxArrayLength: null }),
      );
    });
    fc.assert(property, runs(600));
    expect(Math.min(outcomes.text, outcomes.other)).toBeGreaterThan(600);
  });

  test('writes any text, number and date as JSON.stringify does', () => {
    const map = mapper({ text: string, list: each(nullable(string)), number, at: date, iso: date });
    const [stringify, write] = [stringifier(map), warmWriter(map)];
    const text = fc.string({
      unit: fc.oneof(fc.nat(0xffff), fc.nat(127)).map((code) => String.fromCharCode(code)),
    });
    const recent = fc.date({
      min: new Date('0000-01-01'),
      max: new Date('9999-12-31T23:59:59.999Z'),
      noInvalidDate: true,
    });
    const source = fc.record({
      text,
      list: fc.array(fc.option(text)),
      number: fc.oneof(fc.double({ min: -1e15, max: 1e15, noNaN: true }), fc.constant(-0)),
      at: fc.oneof(fc.date({ noInvalidDate: true }), recent),
      iso: recent.map((at) => at.toISOString()),
    });
    fc.assert(
      fc.property(source, (row) => {
        const expected = JSON.stringify(map(row));
        expect([stringify(row), write(map(row))]).toEqual([expected, expected]);
        expect(write([map(row)])).toBe(`[${expected}]`);
      }),
      runs(2000),
    );
  });

  test('writes each day of a leap cycle', () => {
    const days = Array.from({ length: 146_097 }, (_, day) => new Date(Date.UTC(1800, 0, day + 1)));
    expect(stringifier(each(date))(days) === JSON.stringify(days)).toBe(true);
  });

  describe('writes a copied value as JSON.stringify does', () => {
    class Money {
      toJSON(key) {
        return { key, cents: 5n, at: new Date(0) };
      }
    }
    test.each([
      ['toJSON with its key', new Money()],
      ['toJSON in a list', [1, new Money(), undefined, () => 1]],
      ['toJSON that returns nothing', { toJSON: () => undefined }],
      ['toJSON that returns another', { toJSON: () => ({ a: 1, toJSON: () => 2 }) }],
      ['toJSON that returns a Date', { toJSON: () => new Date(0) }],
      ['bigints', { a: [1n], b: undefined, c: Symbol('c') }],
      ['boxes', [new Number(1), new String('a'), 1n]],
      ['what JSON lacks', [NaN, new Date(NaN), new Map([[1, 2]]), Buffer.from('a')]],
      ['an invalid date', new Date(NaN)],
      ['a function', () => 1],
      [
        'deep data',
        Array(200)
          .fill()
          .reduce((inner) => [inner], 1n),
      ],
    ])('%s', (_, value) => {
      const map = mapper({ a: 'value', list: ['list', each(asIs)], b: integer });
      const source = { value, list: [value], b: 1 };
      expect(stringifier(map)(source)).toBe(JSON.stringify(map(source), withBigints));
    });

    test('and refuses a circular one', () => {
      const loop = {};
      loop.self = [loop, loop];
      expect(() => stringifier({ loop: 'loop' })({ loop })).toThrow(/circular/);
    });
  });

  test('keeps the order of keys, and leaves out absent and hidden fields', () => {
    const map = mapper({
      a: optional(string),
      2: optional({ at: date }),
      secret: visibleIf((_, isAdmin) => isAdmin, date),
      1: optional(bigint),
      more: onRequest(string),
    });
    const row = { 1: '9007199254740993', 2: { at: '2026-01-02' }, secret: '2026-01-02', more: 'm' };
    const day = '"2026-01-02T00:00:00.000Z"';
    expect(stringifier(map)({})).toBe('{}');
    expect(stringifier(map)(row, true)).toBe(
      `{"1":"9007199254740993","2":{"at":${day}},"secret":${day}}`,
    );
    expect(stringifier(narrow(map, { fields: 'more' }))(row)).toBe('{"more":"m"}');
    expect(stringifier(map.withContext(false))({ secret: '2026-01-02' }, true)).toBe('{}');
  });

  test('writes classes, unions, other sources and lists of any kind', () => {
    class Card {
      toJSON() {
        return `card ${this.last4}`;
      }
    }
    const toPayment = mapper(
      variant('kind', { card: mapper({ last4: string }, { into: Card }), bank: { at: date } }),
    );
    const rows = new Set([
      { kind: 'card', last4: 1234 },
      new Map(Object.entries({ kind: 'bank', at: '2026-01-02' })),
    ]);
    expect(stringifier(toPayment.many)(rows)).toBe(
      '["card 1234",{"at":"2026-01-02T00:00:00.000Z"}]',
    );
    const banks = mapper(variant('kind', { bank: { at: date } })).many;
    expect(stringifier(banks)([...rows].slice(1))).toBe('[{"at":"2026-01-02T00:00:00.000Z"}]');
    expect([stringifier(nullable({}))(null), stringifier(optional({}))(null)]).toEqual([
      'null',
      undefined,
    ]);
  });

  test('follows an application that changes how dates are written', () => {
    const map = mapper({ at: date });
    const [stringify, write] = [stringifier(map), warmWriter(map)];
    const row = { at: new Date(7) };
    expect(stringify(row)).toBe('{"at":"1970-01-01T00:00:00.007Z"}');
    vi.spyOn(Date.prototype, 'toJSON').mockImplementation(Date.prototype.getTime);
    expect([stringify(row), write(map(row))]).toEqual(['{"at":7}', '{"at":7}']);
    expect(write([map(row)])).toBe('[{"at":7}]');
  });

  test.each([
    ['adds a key', (user) => (user.extra = 1)],
    ['removes a key', (user) => delete user.id],
    ['moves a key', (user) => (delete user.id, (user.id = 1))],
    ['hides a key', (user) => Object.defineProperty(user, 'role', { enumerable: false })],
    ['changes a type', (user) => (user.id = NaN)],
    ['puts quotes in safe text', (user) => (user.role = '"')],
    ['adds toJSON', (user) => Object.defineProperty(user, 'toJSON', { value: () => 1 })],
    ['changes the class', (user) => Object.setPrototypeOf(user, { other: 1 })],
    ['adds a bigint', (user) => (user.extra = 1n)],
    ['removes a date', (user) => delete user.at],
    ['hides a date', (user) => Object.defineProperty(user, 'at', { enumerable: false })],
    ['spoils a date', (user) => user.at.setTime(NaN)],
    ['gives a date a toJSON', (user) => (user.at.toJSON = (key) => key)],
    ['gives a list a toJSON', (user) => (user.days.toJSON = (key) => key)],
    ['replaces a list', (user) => (user.days = new Date(0))],
    ['changes a list of dates', (user) => user.days.push(undefined, null, 1n, [new Date(0)])],
    ['changes a list', (user) => user.tags.push(undefined, {})],
  ])('the writer for mapped values notices what %s', (_, change) => {
    const map = mapper({
      id: integer,
      tags: each(string),
      role: ['role', optional(string)],
      at: date,
      days: each(date),
    });
    const user = map({ id: 1, tags: ['a'], role: 'admin', at: new Date(1), days: [new Date(2)] });
    change(user);
    const { at, days } = user;
    expect(warmWriter(map)([user])).toBe(JSON.stringify([user], withBigints));
    expect(user.at).toBe(at);
    expect(user.days).toBe(days);
  });

  test('writes dates wherever a template of known types has them', () => {
    const leaf = fc.constantFrom(
      [date, new Date(5)],
      [date, '2026-01-02'],
      [date, new Date(8e15)],
      [date, 'never'],
      [date, null],
      [string, 'a"'],
      [integer, '1'],
      [integer, undefined],
    );
    const wrappers = [
      ([step, value]) => [optional(step), value],
      ([step]) => [optional(step), undefined],
      ([step]) => [optional(step, new Date(9)), undefined],
      ([step]) => [optional(step, 1n), undefined],
      ([step, value]) => [nullable(step), value],
      ([step, value]) => [each(step), [value, value]],
      ([step, value]) => [each(step, { unique: true }), [value]],
      ([step, value]) => [mapper({ a: step, at: date }), { a: value, at: new Date(1), secret: 1 }],
      ([step, value]) => [mapper({ a: step }), new Map([['a', value]])],
      ([step, value]) => [mapper({ a: step }, { absent: 'null' }), { a: value }],
      ([step, value]) => [
        mapper({ a: visibleIf(() => false, step), b: onRequest(step) }),
        { a: value },
      ],
      ([step, value]) => [
        mapper({ a: step, type: computed(({ a }) => typeof a, string) }),
        { a: value },
      ],
    ];
    const property = fc.property(
      leaf,
      fc.array(fc.constantFrom(...wrappers), { maxLength: 4 }),
      (inner, outer) => {
        const [step, value] = outer.reduce((pair, wrap) => wrap(pair), inner);
        const { many } = mapper({ value: step });
        const rows = [{ value }];
        const expected = outcomeOf(() => JSON.stringify(many(rows), withBigints));
        expect(outcomeOf(() => stringifier(many)(rows))).toEqual(expected);
        expect(outcomeOf(() => warmWriter(many)(many(rows)))).toEqual(expected);
      },
    );
    fc.assert(property, runs(400));
  });
});

test.runIf(process.env.ENGINE === 'compiled').each([
  [undefined, date, false],
  ['13.6.233.10-node.18', date, false],
  ['13.8.258.1', date, true],
  ['13.10.1', date, true],
  ['14.1.146.11-node.11', date, true],
  ['14.1.146.11-node.11', asIs, false],
])('V8 %s leaves only plain data to JSON.stringify (%#)', (version, step, isNative) => {
  pretendV8(version);
  const { many } = mapper({ at: step });
  const [stringify, write] = [stringifier(many), warmWriter(many)];
  const rows = [{ at: new Date(0) }];
  const native = vi.spyOn(JSON, 'stringify');
  const texts = [stringify(rows), write(many(rows))];
  const lists = native.mock.calls.map(([value]) => value).filter(Array.isArray);
  const plain = [{ at: '1970-01-01T00:00:00.000Z' }];
  expect(texts).toEqual([JSON.stringify(plain), JSON.stringify(plain)]);
  expect(lists).toEqual(isNative ? [plain, plain] : []);
});

test('runs an async mapper only through .async', async () => {
  const names = load((ids, viewer) => new Map(ids.map((id) => [id, `${viewer} ${id}`])));
  const map = mapper({ name: ['id', names, string], loud: computed(({ name }) => `${name}!`) });
  const stringify = stringifier(map.many);
  expect(await stringify.async([{ id: 1 }], 'to')).toBe('[{"name":"to 1","loud":"to 1!"}]');
  await expect(stringify.async([{}])).rejects.toThrow('at "[0].name"');
  await expect(stringify.async([], 'to', { signal: AbortSignal.abort('gone') })).rejects.toBe(
    'gone',
  );
  expect(() => stringify([{ id: 1 }])).toThrow('.async');
  expect(await stringifier({ id: integer }).async({ id: '1' })).toBe('{"id":1}');
});

test('refuses the methods whose results hold unmapped data', () => {
  const map = mapper({ id: integer });
  for (const method of [map.safe, map.batch, map.async])
    expect(() => stringifier(method)).toThrow(TypeError);
});
