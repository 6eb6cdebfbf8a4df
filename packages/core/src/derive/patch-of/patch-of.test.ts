import * as core from '@remold/core';
import { describe, expect, test } from 'vitest';

const { applyPatch, date, each, fallback, integer, mapper, oneOf, optional, patchOf } = core;
const { record, string, variant, visibleIf, withDefault } = core;

/** The patch for an edit, after checking that the patched source maps to the edited model. */
function patchFor(map, source, changes) {
  const before = map(source);
  const after = { ...before, ...changes };
  const patch = patchOf(map, before, after);
  expect(map(applyPatch(structuredClone(source), patch))).toEqual(after);
  return patch;
}

function issuesOf(map, before, changes) {
  try {
    return patchOf(map, before, { ...before, ...changes });
  } catch (error) {
    return error.issues.map(({ path, reason }) => `${path.join('.')} ${reason}`);
  }
}

const plan = oneOf(['free', 'pro'], { fallback: 'other' });

describe('fields', () => {
  const toUser = mapper({
    name: ['profile.name', string],
    bio: ['profile.bio', optional(string)],
    plan,
    site: fallback(core.url, null),
    seenAt: ['seen', optional(date.with({ epoch: 'seconds' }))],
  });
  const raw = { profile: { name: 'Ada', bio: 'Hi' }, plan: 'team', site: 'n/a', seen: 1 };

  test('only what changed is written, and no fallback', () => {
    expect(patchFor(toUser, raw, { seenAt: new Date(1000) })).toStrictEqual({});
    expect(patchFor(toUser, raw, { seenAt: new Date(2000) })).toStrictEqual({ seen: 2 });
    expect(patchFor(toUser, raw, { plan: 'pro' })).toStrictEqual({ plan: 'pro' });
  });

  test('a cleared field is null, and its parent stays', () => {
    const patch = patchFor(toUser, raw, { bio: undefined });
    expect(patch).toStrictEqual({ profile: { bio: null } });
    expect(applyPatch(structuredClone(raw), patch).profile).toEqual({ name: 'Ada', bio: null });
  });

  test("a form's null for a field that was absent is no change", () => {
    const user = toUser({ ...raw, seen: undefined });
    expect(patchOf(toUser, user, { ...user, seenAt: null })).toEqual({});
  });

  test('a required field cannot be cleared', () => {
    expect(issuesOf(toUser, toUser(raw), { name: undefined })).toEqual(['name missing']);
  });

  test('a key is deleted where null would not be read as absent', () => {
    const map = mapper({ age: optional.strict(integer), tags: record(string), meta: 'meta' });
    const source = { age: 1, tags: { a: 'x', b: 'y' }, meta: { a: 1, b: 2 } };
    expect(
      patchFor(map, source, { age: undefined, tags: { b: 'y' }, meta: { b: 2 } }),
    ).toStrictEqual({
      age: null,
      tags: { a: null },
      meta: { a: null },
    });
  });

  test('an object that equals its default is written whole', () => {
    const map = mapper({ size: withDefault({ w: integer, h: integer }, { w: 1, h: 1 }) });
    expect(patchFor(map, {}, { size: { w: 2, h: 1 } })).toEqual({ size: { w: 2, h: 1 } });
    expect(patchFor(map, {}, { size: { w: 1, h: 1 } })).toEqual({});
  });

  test('a rule with no inverse matters only if its value changed', () => {
    const map = mapper({
      id: integer,
      owner: { label: ['id', (id) => `#${id}`], team: ['team_id', core.load(() => [])] },
      total: core.computed(() => 1),
    });
    const before = { id: 1, owner: { label: '#1', team: { id: 2 } }, total: 1 };
    expect(patchOf(map, before, { ...structuredClone(before), id: 2, total: 2 })).toEqual({
      id: 2,
    });
    expect(() =>
      patchOf(map, before, { ...before, owner: { ...before.owner, label: '' } }),
    ).toThrow(/Cannot patch "owner.label"/);
  });

  test('two fields cannot write different values to one key', () => {
    const map = mapper({ a: ['x', integer], b: ['x', integer] });
    expect(issuesOf(map, { a: 1, b: 1 }, { a: 2, b: 3 })).toEqual(['b invalid_value']);
  });

  test('a variant keeps its case, or loses the keys of the old one', () => {
    const step = variant('type', {
      card: { type: string, last: ['last4', string], plan },
      bank: { type: string, iban: string },
    });
    const map = mapper({ pay: step });
    const source = { pay: { type: 'card', last4: '1', plan: 'team' } };
    expect(patchFor(map, source, { pay: { type: 'card', last: '2', plan: 'other' } })).toEqual({
      pay: { last4: '2' },
    });
    expect(patchFor(map, source, { pay: { type: 'bank', iban: 'X' } })).toEqual({
      pay: { type: 'bank', iban: 'X', last4: null, plan: null },
    });
  });
});

describe('lists', () => {
  test('a list is written whole, from every rule that reads it', () => {
    const map = mapper({
      x: ['at[0]', integer],
      y: ['at[1]', integer],
      ids: ['rows[*].id', each(integer)],
    });
    const source = { at: [1, 2], rows: [{ id: 1, unread: true }] };
    expect(patchFor(map, source, { y: 3 })).toEqual({ at: [1, 3] });
    expect(patchFor(map, source, { ids: [1, 2] })).toEqual({ rows: [{ id: 1 }, { id: 2 }] });
  });

  test('an unknown member in a changed list is not overwritten', () => {
    const map = mapper({ seats: each({ id: integer, plan }) });
    const source = { seats: [{ id: 1, plan: 'team' }] };
    const seats = [{ id: 2, plan: 'free' }, ...map(source).seats];
    expect(issuesOf(map, map(source), { seats })).toEqual(['seats.1.plan unsendable']);
    expect(patchFor(map, source, { seats: [{ id: 1, plan: 'pro' }] }).seats).toHaveLength(1);
  });

  test('instances without a key are equal, unless a method may read hidden content', () => {
    const map = mapper({ items: each(mapper({ id: optional(Number) }, { into: class Item {} })) });
    expect(patchOf(map, map({ items: [{}] }), map({ items: [{}] }))).toEqual({});
    const [one, other] = [new Blob(['a']), new Blob(['b'])];
    expect(patchOf(mapper({ data: 'blob' }), { data: one }, { data: other }).blob).toBe(other);
  });

  test("a change behind a class's setter is seen", () => {
    class Item {
      #name;
      get name() {
        return this.#name;
      }
      set name(name) {
        this.#name = name;
      }
    }
    const map = mapper({ items: each(mapper({ id: integer, name: string }, { into: Item })) });
    const named = (name) => ({ items: [{ id: 1, name }] });
    expect(patchOf(map, map(named('a')), map(named('a')))).toEqual({});
    expect(patchOf(map, map(named('a')), map(named('b')))).toEqual(named('b'));
  });
});

describe('guards', () => {
  const isAdmin = (_, user) => user === 'admin';
  const map = mapper({
    name: string,
    role: ['access.role', string],
    note: visibleIf(isAdmin, ['access.note', optional(string)]),
    access: 'access',
    rest: core.otherKeys(string),
  });
  const before = { name: 'Ada', role: 'a', note: 'n', access: { role: 'a', note: 'n' } };

  test('a guarded field is written only for a context that may write it', () => {
    expect(issuesOf(map, before, { name: 'A' })).toEqual({ name: 'A' });
    expect(issuesOf(map, before, { note: 'x' })).toEqual(['note forbidden']);
    expect(issuesOf(map, before, { note: undefined })).toEqual({});
    expect(issuesOf(map.withContext('admin'), before, { note: 'x' })).toEqual({
      access: { note: 'x' },
    });
    expect(issuesOf(map.withContext('admin'), before, { note: undefined })).toEqual({
      access: { note: null },
    });
  });

  test('no other rule writes its key', () => {
    for (const access of [{ role: 'a', note: 'x' }, { role: 'a' }, null])
      expect(issuesOf(map, before, { access })).toEqual(['access forbidden']);
    expect(issuesOf(map, before, { rest: { access: 'x' } })).toEqual(['rest.access forbidden']);
  });
});

test('it accepts a narrowed mapper and one from outputOf', () => {
  const map = mapper({
    id: integer,
    name: ['full_name', string],
    tags: core.onRequest(each(string)),
  });
  expect(patchOf(core.narrow(map, { fields: 'name' }), { name: 'a' }, { name: 'b' })).toEqual({
    full_name: 'b',
  });
  expect(issuesOf(map, { id: 1, name: 'a', tags: [] }, { tags: ['x'] })).toEqual({ tags: ['x'] });
  expect(issuesOf(map, { id: 1, name: 'a', tags: [] }, { tags: undefined })).toEqual({});
  expect(issuesOf(core.outputOf(map), { id: 1, name: 'a' }, { name: 'b' })).toEqual({ name: 'b' });
});
