import { describe, expect, test } from 'vitest';
import {
  applyPatch,
  asIs,
  bestFit,
  computed,
  constant,
  each,
  either,
  extend,
  fromContext,
  integer,
  json,
  lazy,
  load,
  mapper,
  omit,
  optional,
  otherKeys,
  partial,
  record,
  reverse,
  string,
  variant,
  visibleIf,
  type Mapper,
} from '@remold/core';
import { applyMap } from '@remold/core/compat';
import { audit, readsOf, toJsonSchema } from '@remold/core/contract';
import { stringifier } from '@remold/core/json';

const rest = otherKeys(string);
const isAdmin = (_: unknown, viewer: unknown) => viewer === 'admin';
const ssn = visibleIf(isAdmin, optional(string));
const toRest = mapper({ rest }, { name: 'Rest' });
const profile = { ssn: '123', colour: 'red' };
const shown = { rest: { colour: 'red' } };

describe('a key that another rule guards stays out', () => {
  test('of another branch', () => {
    expect(mapper(bestFit([{ rest }, { ssn }]))(profile)).toEqual(shown);
    expect(mapper(either(toRest, { ssn }))(profile)).toEqual(shown);
    expect(mapper(variant('type', { a: { ssn }, b: toRest }))({ ...profile, type: 'b' })).toEqual(
      shown,
    );
  });

  test('but a key that another branch only reads comes through', () => {
    expect(mapper(either(toRest, { ssn: string }))(profile)).toEqual({ rest: profile });
  });

  test('of another depth, and only at that place', () => {
    const toUser = mapper({ ssn: visibleIf(isAdmin, 'own.ssn'), own: toRest, other: toRest });
    expect(toUser({ own: profile, other: profile })).toEqual({
      own: shown,
      other: { rest: profile },
    });
    expect(toRest(profile)).toEqual({ rest: profile });
  });

  test('of a copy of its parent', () => {
    const toUser = mapper(either({ rest: otherKeys(asIs) }, { own: ['own', { ssn }] }));
    expect(toUser({ own: profile, id: 1 })).toEqual({ rest: { id: 1 } });
  });

  test('of JSON text', () => {
    const toUser = mapper({ secret: ['text', json, { ssn }], text: ['text', json, toRest] });
    expect(toUser({ text: JSON.stringify(profile) })).toEqual({ secret: {}, text: shown });
  });

  test('behind lazy, also if the target is made there', () => {
    const toUser = mapper({
      ssn: visibleIf(isAdmin, 'own.ssn'),
      own: lazy(() => ({ rest: otherKeys(string) })),
    });
    expect(toUser({ own: profile })).toEqual({ own: shown });
  });

  test('at each level of two recursive mappers', () => {
    const toSecrets: Mapper<object> = mapper({ ssn, next: optional(lazy(() => toSecrets)) });
    const toOpen: Mapper<object> = mapper({ rest, next: optional(lazy(() => toOpen)) });
    const toBoth = mapper({ secrets: ['chain', toSecrets], open: ['chain', toOpen] });
    const chain = { ...profile, next: { ...profile, next: profile } };
    expect(toBoth({ chain }).open).toEqual({ ...shown, next: { ...shown, next: shown } });
    expect(Object.keys(toJsonSchema(toBoth).$defs as object)).toHaveLength(2);
  });

  test('of a loaded row, though to guard its foreign key hides nothing', async () => {
    const people = load(async (ids: number[]) => ids.map((id) => ({ id, ...profile })), {
      by: 'id',
    });
    const toPost = mapper({
      authorId: visibleIf(isAdmin, 'author_id'),
      secrets: ['author_id', people, { ssn }],
      author: ['author_id', people, { id: integer, rest }],
    });
    expect((await toPost.async({ author_id: 1 })).author).toEqual({ id: 1, ...shown });
  });

  test('after its rule is omitted or replaced', () => {
    const toUser = mapper({ secrets: ['own', { ssn }], own: toRest });
    expect(omit(toUser, ['secrets'])({ own: profile })).toEqual({ own: shown });
    expect(extend(toUser, { secrets: ['own', toRest] })({ own: profile }).secrets).toEqual(shown);
  });

  test('of a template that is no mapper', () => {
    const template = { ssn: visibleIf(isAdmin, 'own.ssn'), own: toRest };
    expect(applyMap(template, { own: profile })).toEqual({ own: shown });
    expect(stringifier(each(template))([{ own: profile }])).toBe(JSON.stringify([{ own: shown }]));
  });

  test('or the call fails, if a lazy target did not exist at the first call', () => {
    const later: { toOwn?: typeof toRest } = {};
    const toUser = mapper({ own: optional(lazy(() => later.toOwn!)) });
    toUser({});
    later.toOwn = toRest;
    expect(() => toUser({ own: profile })).toThrow('target was defined too late');
  });
});

describe('a guard over all keys', () => {
  test.each([
    ['a copy', 'own'],
    ['a function', ['own', (own: typeof profile) => own.ssn]],
    ['a record', ['own', record(string)]],
    ['otherKeys', ['own', toRest]],
  ] as const)('leaves none: %s', (_, rule) => {
    const toUser = mapper({ secret: visibleIf(isAdmin, rule), own: toRest });
    expect(toUser({ own: profile })).toEqual({ own: {} });
  });

  test('does not count under the same predicate', () => {
    const guarded = visibleIf(isAdmin, rest);
    const toPet = mapper(variant('type', { a: { rest: guarded }, b: { rest: guarded } }));
    expect(toPet.withContext('admin')({ type: 'a', colour: 'red' })).toEqual(shown);
  });

  test('does not cover a key that its template declares', () => {
    const toUser = mapper({ own: toRest, more: visibleIf(isAdmin, otherKeys(asIs)) });
    expect(toUser({ own: profile, id: 1 })).toEqual({ own: { rest: profile } });
  });

  test('goes with the rule that extend replaces', () => {
    const toOpen = extend(omit(mapper({ rest: visibleIf(isAdmin, rest) }), ['rest']), { rest });
    expect(toOpen(profile)).toEqual({ rest: profile });
  });

  test('is not assumed of a function of the whole source', () => {
    const toUser = mapper({ size: visibleIf(isAdmin, ['.', Object.keys]), rest });
    expect(toUser(profile)).toEqual({ rest: profile });
  });
});

describe.each([
  ['constant', constant(1)],
  ['fromContext', fromContext(() => 1)],
])('a key that %s fills', (_, ownerId) => {
  const toPost = mapper({ ownerId, rest }, { sourceCase: 'snake' });

  test.each(['owner_id', 'ownerId'])('cannot be written as %s', (key) => {
    for (const write of [reverse(toPost), partial(reverse(toPost))]) {
      expect(write.safe({ rest: { [key]: '2' } })).toMatchObject({
        error: { issues: [{ code: 'forbidden', path: [key] }] },
      });
    }
    const body = { [key]: 2, colour: 'red' };
    expect(toPost(body)).toEqual({ ownerId: 1, ...shown });
    const post = { ownerId: 1, rest: {} };
    applyPatch(post, partial(toPost)(body));
    expect(post).toEqual({ ownerId: 1, ...shown });
  });
});

test('a patch still excludes the reads of a computed field', () => {
  const toUser = mapper({ last: computed(() => 1, { reads: ['ssn'] }), rest });
  expect(partial(toUser)(profile)).toEqual(shown);
});

describe('tools', () => {
  const toUser = mapper(either(toRest, { ssn }));

  test('the input schema does not describe a guarded key as another key', () => {
    expect(toJsonSchema(toUser, { io: 'input' }).$defs).toMatchObject({
      Rest: { properties: { ssn: {} } },
    });
  });

  test('a named mapper is one definition where it excludes the same keys', () => {
    const toPair = mapper({ id: visibleIf(isAdmin, 'a.id'), a: ['a.own', toRest], b: toRest });
    expect(Object.keys(toJsonSchema(toPair).$defs as object)).toEqual(['Rest']);
  });

  test('audit does not count it as mapped', () => {
    expect(audit(toUser, [profile]).unmapped).toMatchObject([{ sourcePath: 'ssn' }]);
  });

  test('readsOf still asks for the whole source', () => {
    expect(readsOf(toUser).isWhole).toBe(true);
  });
});
