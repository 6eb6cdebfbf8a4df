import {
  asIs,
  computed,
  each,
  either,
  extend,
  fallback,
  integer,
  json,
  lazy,
  mapper,
  nullable,
  oneOf,
  optional,
  partial,
  pick,
  pipe,
  reverse,
  string,
  typed,
  withDefault,
  type MappingError,
} from '@remold/core';
import { expectTypeOf, test } from 'vitest';

// What must also hold without `strictNullChecks`. All type tests run with and without it.

interface Row {
  id: number;
  name: string;
  bio: string | null;
  nick?: string;
  owner: { id: number; hash: string };
  tags: { label: string }[];
  payment: { kind: 'card'; last4: string } | { kind: 'bank' };
}

const rows = typed.strict<Row>();

test('a correct template has exact types, also when derived', () => {
  const toUser = rows.mapper({
    id: integer,
    title: 'name',
    bio: nullable(string),
    nick: optional(string),
    labels: 'tags[*].label',
    last4: 'payment.last4?',
  });
  expectTypeOf(toUser).returns.toEqualTypeOf<{
    id: number;
    title: string;
    bio: string | null;
    nick?: string;
    labels: string[];
    last4?: string;
  }>();

  const toShort = pick(toUser, ['id', 'nick']);
  expectTypeOf(toShort).returns.toEqualTypeOf<{ id: number; nick?: string }>();
  expectTypeOf(partial(toShort)).returns.toEqualTypeOf<{ id?: number; nick?: string | null }>();
  expectTypeOf(reverse(toShort)).returns.toEqualTypeOf<{ id: number; nick?: string }>();
  expectTypeOf(extend(toShort, { ownerId: 'owner.id' })).returns.toEqualTypeOf<{
    id: number;
    nick?: string;
    ownerId: number;
  }>();
});

test('mistakes that do not involve null are errors', () => {
  rows.mapper({
    // @ts-expect-error a misspelt path
    a: 'nmae',
    // @ts-expect-error a misspelt key of an item
    b: ['tags', each({ label: 'lable' })],
    // @ts-expect-error only cards have it
    c: 'payment.last4',
    // @ts-expect-error this copies the hash
    d: 'owner',
    // @ts-expect-error the source has no such key
    nope: optional(string),
    // @ts-expect-error an object is not text
    owner: string,
  });
  const users = typed.strict<Row, { id: string; name: string }>();
  // @ts-expect-error the wrong type
  users.mapper({ id: integer, name: string });
  // @ts-expect-error name has no rule
  users.mapper({ id: string });
});

test('a nested mapper or function must get all that it requires', () => {
  const toOwner = typed.strict<Row['owner']>().mapper({ id: integer });
  const toAdmin = typed.strict<Row['owner'] & { role: string }>().mapper({ role: string });
  rows.mapper({ owner: toOwner, id: (id: number | string) => String(id) });
  // @ts-expect-error an owner has no role
  rows.mapper({ owner: toAdmin });
  // @ts-expect-error a name is any text
  rows.mapper({ name: (name: 'Ada') => name });
});

test('a type whose keys are all optional is not unknown', () => {
  type Filter = { page?: number; range?: { from?: string; to?: string } };
  const filters = typed.strict<Filter>();
  expectTypeOf(
    filters.mapper({ page: 'page?', range: optional(asIs) }),
  ).returns.toEqualTypeOf<Filter>();
  // @ts-expect-error a misspelt path
  filters.mapper({ from: 'range?.form' });
  // @ts-expect-error this copies an object
  filters.mapper({ range: 'range?' });
  // @ts-expect-error the target has no such key
  typed.strict<Row, { id?: number }>().mapper({ id: integer, name: string });
});

test('a key is optional wherever optional stands in its rule', () => {
  expectTypeOf(
    mapper({
      later: ['a', json, optional(string)],
      piped: pipe(json, optional(string)),
      branch: either(integer, optional(string)),
      guarded: fallback(optional(string), ''),
      deferred: lazy(() => optional(string)),
      filled: ['a', json, optional(json), withDefault(string, '')],
      items: each(optional(string)),
    }),
  ).returns.toEqualTypeOf<{
    later?: string;
    piped?: string;
    branch?: number | string;
    guarded?: string;
    deferred?: string;
    filled: string;
    items: (string | undefined)[];
  }>();
});

test('a default of null does not make the result any', () => {
  expectTypeOf(
    mapper({
      a: withDefault(string, null),
      b: fallback(integer, () => null),
      c: oneOf(['on'], { fallback: null }),
      d: computed(() => 1, { default: null }),
    }),
  ).returns.toEqualTypeOf<{
    a: string | null;
    b: number | null;
    c: 'on' | null;
    d: number | null;
  }>();
});

test('the error of a safe call can be read after a test of ok', () => {
  const result = mapper({ id: integer }).safe({});
  if (!result.ok) expectTypeOf(result.error).toEqualTypeOf<MappingError>();
  else expectTypeOf(result.value).toEqualTypeOf<{ id: number }>();
});
