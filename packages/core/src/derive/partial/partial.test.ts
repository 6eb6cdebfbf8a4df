import {
  check,
  computed,
  date,
  each,
  either,
  fallback,
  integer,
  join,
  json,
  lazy,
  mapper,
  nullable,
  oneOf,
  optional,
  partial,
  record,
  string,
  url,
  variant,
  visibleIf,
  when,
  withDefault,
} from '@remold/core';
import { describe, expect, test, vi } from 'vitest';
import { z } from 'zod';
import { issuesOf } from '../../errors/test/issues-of';

const toUser = mapper(
  {
    name: string,
    role: withDefault(oneOf(['admin', 'member']), 'member'),
    bio: optional(string),
    deletedAt: nullable(date),
    site: fallback(url, null),
    zip: ['address?.zip', string],
    contact: { phone: ['phone_number', string], fax: optional(string) },
    team: nullable({ id: integer, size: withDefault(integer, 1) }),
    label: computed(() => 'computed'),
    whole: ['.', () => 'from the whole source'],
  },
  { sourceCase: 'snake' },
).compute({ added: () => 'computed' });

const toChanges = partial(toUser);

test.each([
  [{}, {}],
  [{ name: 1 }, { name: '1' }],
  [{ phone_number: '1' }, { contact: { phone: '1' } }],
  [{ team: { id: '2' } }, { team: { id: 2 } }],
  [{ team: {}, address: {}, name: undefined, other: 1 }, {}],
  [
    { bio: null, deleted_at: '', site: null, team: null },
    { bio: null, deletedAt: null, site: null, team: null },
  ],
  [{ fax: null }, { contact: { fax: null } }],
  [{ address: { zip: null } }, { zip: null }],
  [{ address: null }, { zip: null }],
])('%j gives %j', (sent, changes) => {
  expect(toChanges(sent)).toStrictEqual(changes);
});

test('what was sent is still checked, and no default or fallback hides a bad value', () => {
  expect(issuesOf(toChanges, { name: null, role: null, site: 'n/a', team: { id: 'x' } })).toEqual([
    'invalid_type name',
    'invalid_type role',
    'invalid_value site',
    'invalid_value team.id',
  ]);
  expect(issuesOf(partial(mapper({ city: ['address.city', string] })), { address: null })).toEqual([
    'invalid_type city < address.city',
  ]);
  expect(issuesOf(toChanges, [])).toEqual(['invalid_type']);
});

test('the mapper itself is unchanged', () => {
  expect(toUser.safe({}).ok).toBe(false);
});

test('list items, JSON text and alternatives are whole values', () => {
  const line = { sku: string, count: withDefault(integer, 1) };
  const map = partial(
    mapper({ lines: each(line), text: ['text', json, line], any: either(line, integer) }),
  );
  expect(map({ lines: [{ sku: 'a' }] })).toStrictEqual({ lines: [{ sku: 'a', count: 1 }] });
  expect(issuesOf(map, { lines: [{}], text: '{}', any: {} })).toEqual([
    'missing lines.0.sku',
    'missing text.sku',
    'missing any.sku',
  ]);
});

test('dictionaries and recursive mappers are merged', () => {
  const toNode = mapper({
    name: string,
    size: withDefault(integer, 0),
    next: optional(lazy(() => toNode)),
    byKey: record(nullable(lazy(() => toNode))),
  });
  const sent = { next: { next: { size: 1, next: null } }, byKey: { a: { name: 'a' }, b: null } };
  expect(partial(toNode)(sent)).toStrictEqual(sent);
  const cycle = { next: {} };
  cycle.next = cycle;
  expect(partial(toNode).safe(cycle).error.issues[0].code).toBe('circular');
});

test('later steps do not see the null that clears an optional field', () => {
  const map = partial(
    mapper({
      a: ['a', optional(string), (text) => text.length],
      b: ['b', withDefault(integer, 1), String],
    }),
  );
  expect(map({ a: null })).toStrictEqual({ a: null });
  expect(map({ a: 'abc', b: '2' })).toStrictEqual({ a: 3, b: '2' });
});

test("another library's default does not apply", () => {
  expect(partial(mapper({ size: z.number().default(1) }))({})).toStrictEqual({});
});

test('several paths come all or not at all', () => {
  const map = partial(mapper({ name: [['first', 'middle?', 'last'], withDefault(join(' '), '')] }));
  expect(map({})).toStrictEqual({});
  expect(map({ first: 'A', middle: null, last: 'L' })).toStrictEqual({ name: 'A L' });
  expect(issuesOf(map, { first: 'A' })).toEqual(['missing name < middle', 'missing name < last']);
});

test.each([
  variant('type', { card: { last4: string, holder: string } }, { iban: string }),
  when('type', 'card', { last4: string, holder: string }, { iban: string }),
])('a union needs its discriminator (%#)', (payment) => {
  const map = partial(mapper({ payment }));
  expect(map({ payment: { type: 'card', last4: 1 } })).toStrictEqual({ payment: { last4: '1' } });
  expect(issuesOf(map, { payment: { last4: 1 } })).toEqual(['missing payment < payment.type']);
});

test('a union over the same source is absent until something is sent for it', () => {
  const map = partial(
    mapper({ how: ['.', variant('type', { a: { n: integer, all: ['.', String] } })] }),
  );
  expect(map({})).toStrictEqual({});
  expect(map({ type: 'a', n: '1' })).toStrictEqual({ how: { n: 1 } });
  expect(issuesOf(map, { n: 1 })).toEqual(['missing how < type']);
});

test('absent and into are ignored, and unknownKeys holds', () => {
  class User {
    role = 'member';
  }
  const map = partial(
    mapper(
      { name: string, bio: optional(string) },
      { absent: 'null', into: User, unknownKeys: 'error' },
    ),
  );
  expect(map({ name: 'a' })).toStrictEqual({ name: 'a' });
  expect(issuesOf(map, { nmae: 'a' })).toEqual(['unknown_key < nmae']);
});

describe('a field that visibleIf guards', () => {
  const isAdmin = vi.fn((_, role) => role === 'admin');
  const salary = visibleIf(isAdmin, ['pay.salary?', integer]);
  const toStaff = mapper({
    name: string,
    salary,
    notes: visibleIf(isAdmin, { text: ['meta.note', string] }),
    tag: ['meta.tag', string],
    reports: each({ salary }),
    own: visibleIf((row) => row.isOwner, string),
  });
  const as = (role) => partial(toStaff).withContext(role);

  test('is written by a viewer who may, and the predicate gets no source', () => {
    expect(as('admin')({ pay: { salary: 1 } })).toStrictEqual({ salary: 1 });
    expect(isAdmin).toHaveBeenLastCalledWith(undefined, 'admin');
    expect(partial(toStaff.withContext('admin'))({ pay: { salary: 1 } })).toStrictEqual({
      salary: 1,
    });
  });

  test.each([
    [{ pay: { salary: 1 } }, 'forbidden salary < pay.salary'],
    [{ pay: { salary: null } }, 'forbidden salary < pay.salary'],
    [{ pay: null }, 'forbidden salary < pay.salary'],
    [{ meta: { note: 'a' } }, 'forbidden notes < meta.note'],
    [{ reports: [{ pay: { salary: 1 } }] }, 'forbidden reports.0.salary < reports.0.pay.salary'],
    [{ own: 'a', isOwner: true }, 'forbidden own'],
  ])('refuses %j from another', (sent, issue) => {
    expect(issuesOf(as('member'), sent)).toEqual([issue]);
  });

  test('does not stand in the way of the rest', () => {
    expect(as('member')({ name: 'a', meta: { tag: 'b' }, reports: [{}] })).toStrictEqual({
      name: 'a',
      tag: 'b',
      reports: [{}],
    });
  });

  test('cannot be written through a new context by an old binding', () => {
    expect(
      partial(toStaff.withContext('admin'))
        .withContext('member')
        .safe({ pay: { salary: 1 } }).ok,
    ).toBe(false);
  });
});

test('a template behind a check on the whole source is patched', () => {
  const toPatch = partial(
    mapper({ inner: ['.', check(() => true, 'no'), { a: integer, b: integer }] }),
  );
  expect([toPatch({ a: '1', b: 2 }), toPatch({})]).toEqual([{ inner: { a: 1, b: 2 } }, {}]);
});
