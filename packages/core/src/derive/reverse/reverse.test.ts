import {
  check,
  codec,
  computed,
  date,
  each,
  either,
  email,
  fallback,
  integer,
  join,
  json,
  lazy,
  lookup,
  mapper,
  nullable,
  number,
  optional,
  partial,
  pipe,
  record,
  reverse,
  string,
  variant,
  visibleIf,
  when,
  withDefault,
} from '@remold/core';
import { describe, expect, test } from 'vitest';
import { z } from 'zod';
import { issuesOf } from '../../errors/test/issues-of';

const AT = '2026-01-02T03:04:05.678Z';
const cents = codec(
  pipe(integer, (count) => count / 100),
  (amount) => Math.round(amount * 100),
);
const toCard = mapper({ kind: ['type', lookup({ C: 'card' })], lastFour: ['card.last4', string] });
const toCash = mapper({ kind: ['type', lookup({ K: 'cash' })] });

test.each([
  ['renames', { firstName: string, b: 'x.y', c: 'x.z' }, { first_name: 'a', x: { y: 1, z: null } }],
  ['nested templates', { stats: { a: 'a', deep: { b: 'x.b' } } }, { a: 1, x: { b: 2 } }],
  [
    'nested mappers',
    { author: ['user', mapper({ name: 'login' })], me: ['.', mapper({ b: 'a' })] },
    { user: { login: 'a' }, a: 1 },
  ],
  [
    'a template beside a path into it',
    { user: ['user', { name: 'login' }], userId: 'user.id' },
    { user: { login: 'a', id: 1 } },
  ],
  [
    'each and record',
    { a: each({ atTime: date }), b: record(each(date)) },
    { a: [{ at_time: AT }], b: { k: [AT] } },
  ],
  [
    'wildcards',
    { a: ['a[*].x.at', each(date)], b: 'b[*][*].n', c: 'c[*].n?' },
    { a: [{ x: { at: AT } }], b: [[{ n: 1 }]], c: [{}, { n: 1 }] },
  ],
  ['indexes', { x: 'point[0]', y: 'point[1]' }, { point: [1, 2] }],
  [
    'absent values, with no empty parent',
    { a: 'x?.y.z', b: optional(date), c: ['c?[*].n', each(date)] },
    {},
  ],
  [
    'null',
    {
      a: nullable(date),
      b: ['b', nullable(json), optional(nullable(each(date)))],
      c: ['c', nullable({ d: date })],
    },
    { a: null, b: null, c: null },
  ],
  [
    'defaults',
    {
      a: withDefault(date, () => new Date()),
      b: withDefault(date, null),
      c: fallback(date, undefined),
    },
    { a: AT, b: null },
  ],
  ['lookup', { state: lookup({ A: 'active', S: 'suspended' }) }, { state: 'S' }],
  ['json', { tags: ['tags', json, each({ atTime: date })] }, { tags: `[{"at_time":"${AT}"}]` }],
  [
    'epochs',
    { s: date.with({ epoch: 'seconds' }), ms: date.with({ epoch: 'milliseconds' }) },
    { s: 1767323045.5, ms: 1 },
  ],
  [
    'checks',
    {
      n: pipe(
        integer,
        check((n) => n > 0, 'too small'),
      ),
    },
    { n: 1 },
  ],
  ['codecs', { price: ['cents', optional(cents)], all: each(cents) }, { cents: 1999, all: [1] }],
  [
    'variants',
    { all: each(variant('type', { C: toCard, K: toCash }, { kind: 'type' })) },
    { all: [{ type: 'C', card: { last4: '1' } }, { type: 'K' }, { type: 'X' }] },
  ],
  [
    'a variant beside other fields',
    { id: 'card.id', how: ['.', variant('type', { C: toCard })] },
    { card: { id: 1, last4: '1' }, type: 'C' },
  ],
  ['the whole source', { at: ['.', date] }, AT],
  [
    'odd keys',
    { a: '__proto__.x', b: '["a.b"]', c: '+1' },
    JSON.parse('{"__proto__":{"x":1},"a.b":2,"+1":3}'),
  ],
])('undoes %s', (_, template, source) => {
  const map = mapper(template, { sourceCase: 'snake' });
  expect(reverse(map)(map(source))).toStrictEqual(source);
});

test('undoes a recursive mapper, and omits a field at every level', () => {
  const toFolder = mapper({
    name: 'title',
    size: ['title', (title) => title.length],
    folders: ['sub', each(lazy(() => toFolder))],
  });
  const source = { title: 'a', sub: [{ title: 'b', sub: [] }] };
  expect(reverse(toFolder, { omit: ['size'] })(toFolder(source))).toStrictEqual(source);
});

test('restores a discriminator that the model lacks, where its keys fit one case alone', () => {
  const map = mapper(
    variant('by.type', {
      card: { digits: 'by.last4', note: 'note?' },
      cash: { note: 'note?' },
      gift: { code: 'code?' },
    }),
  );
  for (const source of [{ by: { type: 'card', last4: 1 } }, { by: { type: 'cash' }, note: 'a' }]) {
    expect(reverse(map)(map(source))).toStrictEqual(source);
  }
  expect(() => reverse(map)({})).toThrow('several branches');
  expect(() => reverse(map)({ digits: 1, code: 1 })).toThrow('no branch');
});

test('skips computed fields, and writes other values as they are', () => {
  const map = mapper({ id: string, contact: email, n: number, label: computed(() => 'a') }).compute(
    { n: () => 0 },
  );
  expect(
    reverse(map, { omit: ['n'] })({ id: '1', contact: 'not checked', n: 0, label: 'a', other: 1 }),
  ).toStrictEqual({ id: '1', contact: 'not checked' });
});

test("treats absent: 'null' as absent", () => {
  const map = mapper({ a: 'x?.a', b: date }, { absent: 'null', missing: 'omit' });
  expect(reverse(map)(map({}))).toStrictEqual({});
});

test('reports a model that does not fit, on both sides', () => {
  const map = reverse(
    mapper({ name: ['user.login', string], at: date, state: lookup({ A: 'active' }), id: integer }),
  );
  expect(issuesOf(map, { at: new Date(NaN), state: 'gone', id: null })).toEqual([
    'missing user.login < name',
    'invalid_value at',
    'invalid_value state',
    'invalid_type id',
  ]);
});

describe('a rule that cannot be undone', () => {
  test.each([
    ['a function', ['a', (value) => value]],
    ['a schema', z.string()],
    ['several paths', [['a', 'b'], join(' ')]],
    ['join', ['a', join(' ')]],
    ['a union whose branches look alike', either({ x: 'x' }, { x: 'y' })],
    ['when', when('type', 'C', toCard, toCash)],
    ['a lookup with equal values', lookup({ a: 1, b: 1 })],
    ['a variant whose cases look alike', variant('type', { a: { x: 'x' }, b: { x: 'y' } })],
    ['the last item', 'list[-1]'],
    ['a key that another rule writes', 'id'],
    ['a path into what another rule writes', 'id.part'],
    ['a lazy step', lazy(() => (value) => value)],
  ])('%s throws at once, unless it is omitted', (_, odd) => {
    const map = mapper({ lines: each({ id: 'id', odd }) });
    expect(() => reverse(map)).toThrow(/^Cannot reverse "lines.odd": /);
    expect(reverse(map, { omit: ['lines.odd'] })({ lines: [{ id: 1, odd: 2 }] })).toStrictEqual({
      lines: [{ id: 1 }],
    });
  });

  test('omit holds for one place alone, and must name a field', () => {
    const toAddress = mapper({ city: 'town', zip: 'code' });
    const map = mapper({ home: toAddress, work: toAddress });
    const address = { city: 'a', zip: 'b' };
    expect(reverse(map, { omit: ['work.zip'] })({ home: address, work: address })).toStrictEqual({
      home: { town: 'a', code: 'b' },
      work: { town: 'a' },
    });
    expect(() => reverse(map, { omit: ['work.zap'] })).toThrow('Cannot omit "work.zap"');
  });
});

describe('as a PATCH body', () => {
  const isAdmin = (_, role) => role === 'admin';
  const toMember = mapper({
    name: ['profile.name', string],
    bio: ['profile.bio?', string],
    role: withDefault(string, 'member'),
    place: { city: ['address.city', string], x: 'point[0]', y: 'point[1]' },
    tags: ['tags[*].name', each(string)],
    salary: visibleIf(isAdmin, ['pay.amount', cents]),
    notes: visibleIf(isAdmin, { text: 'note' }),
  });
  const toBody = partial(reverse(toMember));

  test.each([
    [{}, {}],
    [{ place: {} }, {}],
    [{ name: 'a' }, { profile: { name: 'a' } }],
    [{ bio: null }, { profile: { bio: null } }],
    [{ place: { city: 'a' } }, { address: { city: 'a' } }],
    [{ place: { x: 1, y: 2 } }, { point: [1, 2] }],
    [{ tags: [] }, { tags: [] }],
  ])('%j gives %j', (changes, body) => {
    expect(toBody(changes)).toStrictEqual(body);
  });

  test('the other order is refused', () => {
    expect(() => reverse(partial(toMember))).toThrow('Write partial(reverse(m))');
  });

  test('a list is sent whole, and a required field is not cleared', () => {
    expect(issuesOf(toBody, { name: null, place: { x: 1 } })).toEqual([
      'invalid_type profile.name < name',
      'missing point.1 < place.y',
    ]);
  });

  test('a hidden field is written only by a viewer who may see it', () => {
    const member = toMember.withContext('member')({
      profile: { name: 'a' },
      address: { city: 'b' },
      point: [1, 2],
      tags: [],
      pay: { amount: 1 },
    });
    expect(reverse(toMember).withContext('member')(member)).not.toHaveProperty('pay');
    expect(toBody.withContext('admin')({ salary: 1 })).toStrictEqual({ pay: { amount: 100 } });
    for (const map of [toBody, reverse(toMember)]) {
      expect(
        issuesOf(map.withContext('member'), { ...member, salary: 1, notes: { text: 'a' } }),
      ).toEqual(['forbidden pay.amount < salary', 'forbidden note < notes.text']);
    }
  });
});
