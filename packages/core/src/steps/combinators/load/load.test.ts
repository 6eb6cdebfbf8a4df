import {
  awaited,
  checkFields,
  computed,
  each,
  either,
  fallback,
  fromContext,
  integer,
  lazy,
  load,
  mapper,
  MappingError,
  nullable,
  optional,
  partial,
  pipe,
  record,
  reverse,
  string,
  variant,
  visibleIf,
  withDefault,
} from '@remold/core';
import { describe, expect, test } from 'vitest';
import { issuesOf } from '../../../errors/test/issues-of';

const pause = (ms = 0) => new Promise((resolve) => setTimeout(resolve, ms));

/** A loader over `rows`, and the keys of each of its calls. */
function table(rows, options = { by: 'id' }, ms = 0) {
  const calls = [];
  const column = options.by ?? options.groupBy;
  const step = load(async (keys) => {
    calls.push(keys);
    await pause(ms);
    return rows.filter((row) => keys.map(String).includes(String(row[column]))).reverse();
  }, options);
  return [step, calls];
}

async function issuesLater(map, source) {
  const result = await map.async.safe(source);
  return issuesOf({ safe: () => result }, source);
}

const USERS = [
  { id: 1, name: 'Ada', team_id: 10, password: 'x' },
  { id: 2, name: 'Bo', team_id: 20, password: 'y' },
];
const TEAMS = [
  { id: 10, name: 'Red' },
  { id: 20, name: 'Blue' },
];

describe('batches', () => {
  test('makes one call for each loader and level, without repeats', async () => {
    const [[users, userCalls], [teams, teamCalls]] = [table(USERS), table(TEAMS)];
    const toUser = mapper({ name: string, team: ['team_id', teams, { name: string }] });
    const toPost = mapper({ author: ['by', users, toUser], readers: each(pipe(users, toUser)) });
    const posts = await toPost.async.many(
      Array.from({ length: 300 }, (_, index) => ({ by: 1 + (index % 2), readers: [2] })),
    );
    expect(posts[0]).toStrictEqual({
      author: { name: 'Ada', team: { name: 'Red' } },
      readers: [{ name: 'Bo', team: { name: 'Blue' } }],
    });
    expect([userCalls, teamCalls]).toEqual([[[1, 2]], [[10, 20]]]);
  });

  test('holds a level back until a slow loader before it has answered', async () => {
    const [[quick], [slow], [teams, calls]] = [
      table(USERS),
      table(USERS, undefined, 20),
      table(TEAMS),
    ];
    const toUser = { team: ['team_id', teams, { name: string }] };
    await mapper({ a: ['a', quick, toUser], b: ['b', slow, toUser] }).async({ a: 1, b: 2 });
    expect(calls).toEqual([[10, 20]]);
  });

  test('runs different loaders side by side', async () => {
    let release;
    const gate = new Promise((resolve) => (release = resolve));
    const first = load(async () => (await gate, new Map([[1, 'a']])));
    const second = load(() => (release(), new Map([[1, 'b']])));
    const map = mapper({ a: ['id', first], b: ['id', second] });
    expect(await map.async({ id: 1 })).toEqual({ a: 'a', b: 'b' });
  });

  test.each([
    [{}, 2500, [1000, 1000, 500]],
    [{ maxBatch: 2 }, 3, [2, 1]],
  ])('splits the keys under %j', async (options, count, sizes) => {
    const seen = [];
    const same = load(
      (keys) => (seen.push(keys.length), new Map(keys.map((key) => [key, key]))),
      options,
    );
    const keys = Array.from({ length: count }, (_, index) => index);
    expect(await mapper(same).async.many(keys)).toEqual(keys);
    expect(seen).toEqual(sizes);
  });

  test('keeps results for one call and one context', async () => {
    const calls = [];
    const seen = load(
      (keys, viewer) => (calls.push(viewer), new Map(keys.map((key) => [key, viewer]))),
    );
    const inner = mapper({ seen: ['id', seen] });
    const map = mapper({ own: ['.', inner], other: ['.', inner.withContext('admin')] });
    const results = await Promise.all(
      ['a', 'b', 'a'].map((viewer) => map.withContext(viewer).async({ id: 1 })),
    );
    expect(results.map(({ own, other }) => own.seen + other.seen)).toEqual([
      'aadmin',
      'badmin',
      'aadmin',
    ]);
    expect(calls).toHaveLength(6);
  });

  test('loads nothing for a hidden field, another case or a later alternative', async () => {
    const [users, calls] = table(USERS);
    const map = mapper({
      a: visibleIf(() => false, ['id', users]),
      b: ['.', variant('kind', { user: { u: ['id', users] }, bot: {} })],
      c: ['id', either(integer, users)],
    });
    expect(await map.async({ id: 1, kind: 'bot' })).toStrictEqual({ b: {}, c: 1 });
    expect(calls).toEqual([]);
  });
});

describe('keys', () => {
  class ObjectId {
    constructor(hex) {
      this.toJSON = () => hex;
    }
  }

  test('match by their text', async () => {
    const [users, calls] = table(USERS);
    const names = await mapper(pipe(users, { name: string })).async.many([
      1,
      '1',
      1n,
      new ObjectId('1'),
    ]);
    expect(names).toEqual(Array(4).fill({ name: 'Ada' }));
    expect(calls).toEqual([[1]]);
  });

  test('stay apart where their text differs', async () => {
    const keys = [
      1,
      '01',
      '1.0',
      9007199254740993n,
      9007199254740992,
      [1, 2],
      '1,2',
      Uint8Array.of(1, 2),
      '',
    ];
    const places = load((given) => new Map(given.map((key, index) => [key, index])));
    expect(await mapper(places).async.many(keys)).toEqual(keys.map((_, index) => index));
  });

  test('can be made of several columns', async () => {
    const stock = load(() => [{ shop: 1, sku: 'a', left: 3 }], {
      by: (row) => [row.shop, row.sku],
    });
    const map = mapper({ stock: [['shop', 'sku'], stock, { left: integer }] });
    expect(await map.async({ shop: '1', sku: 'a' })).toEqual({ stock: { left: 3 } });
  });

  test.each([[{ id: 1 }], [NaN], [Symbol('key')]])('cannot be %o', async (key) => {
    expect(await issuesLater(mapper({ key: table(USERS)[0] }), { key })).toEqual([
      'invalid_type key',
    ]);
  });

  test('are not fetched if null', async () => {
    const [[users, calls], [members]] = [table(USERS), table(USERS, { groupBy: 'team_id' })];
    const map = mapper({
      a: ['id', users, nullable({ name: string })],
      b: ['id?', users, { name: string }],
      c: ['id', members],
    });
    expect(await map.async({ id: null })).toStrictEqual({ a: null, c: [] });
    expect(calls).toEqual([]);
  });

  test('with no result return a missing value, or an empty group', async () => {
    const [[users], [members]] = [table(USERS), table(USERS, { groupBy: 'team_id' })];
    const map = mapper({
      a: ['id', users, optional({ name: string })],
      b: ['id', users, withDefault(integer, 0)],
      c: ['id', withDefault(users, 0)],
      d: ['id', optional(users), { name: string }],
      e: ['id', members, each({ name: string })],
    });
    expect(await map.async({ id: 9 })).toStrictEqual({ b: 0, c: 0, e: [] });

    const strict = mapper({
      a: ['id', users],
      b: ['id?', users, { name: string }],
      c: ['id', users, lazy(() => string)],
    });
    const { error } = await strict.async.safe({ id: 9 });
    expect(error.issues.map(({ code, message }) => [code, message.split(': ')[1]])).toEqual(
      Array(3).fill(['missing', 'the loader has no result for this key']),
    );
  });

  test('with two rows are an issue, for that key alone', async () => {
    const [users] = table([...USERS, { id: 1 }]);
    expect(await issuesLater(mapper({ a: users, b: users }), { a: 1, b: 2 })).toEqual([
      'ambiguous a',
    ]);
  });
});

describe('a loader that fails', () => {
  const cause = new Error('down');

  test.each([
    ['rejects', () => Promise.reject(cause), {}, /down/],
    [
      'throws',
      () => {
        throw cause;
      },
      {},
      /down/,
    ],
    ['throws an issue of its own', () => integer('x'), {}, /cannot convert/],
    ['returns a list', (keys) => keys, {}, /never matched by position/],
    ['returns nothing', () => undefined, { by: 'id' }, /must give a Map or rows/],
    ['returns rows without the key', () => [{ ID: 1 }], { by: 'id' }, /where by looks for its key/],
    ['returns an error for a key', () => new Map([[1, cause]]), {}, /down/],
    ['returns a promise for a key', () => new Map([[1, Promise.reject(cause)]]), {}, /await it/],
  ])('%s: each field that requested a key has the issue', async (_, fetch, options, message) => {
    const step = load(fetch, options);
    const map = mapper({
      a: ['id', step],
      ok: 'id',
      b: ['id', step, optional(string)],
      c: ['id', fallback(step, 0)],
    });
    const result = await map.async.safe({ id: 1 });
    expect(issuesOf({ safe: () => result })).toEqual(['step_failed a < id', 'step_failed b < id']);
    expect(result.error.message).toMatch(message);
    expect(result.partial).toStrictEqual({ ok: 1, c: 0 });
  });

  test('keeps its cause, and its text out of a redacted message', async () => {
    const map = mapper({ id: load(() => Promise.reject(cause)) }, { redact: true });
    const { error } = await map.async.safe({ id: 1 });
    expect(error.issues[0].cause).toBe(cause);
    expect(error.message).not.toMatch(/down/);
  });
});

test.each([load, awaited])(
  'a redacted mapper around one step quotes no rejection',
  async (wrap) => {
    const inner = mapper(
      wrap(() => Promise.reject(new Error('secret'))),
      { redact: true },
    );
    const { error } = await mapper({ id: inner }).async.safe({ id: 1 });
    expect(error.issues[0].code).toBe('step_failed');
    expect(error.message).not.toMatch(/secret/);
  },
);

describe('the mapper around a load', () => {
  const [users] = table(USERS);
  const name = pipe(users, (user) => user.name);

  test('hands loaded values to computed fields, checks and classes', async () => {
    class Post {}
    const base = mapper(
      { shout: computed((post) => post.a.toUpperCase()), a: name, b: name },
      { into: Post },
    );
    const map = checkFields(base, ['a', 'b'], ({ a, b }) => a !== b, { at: 'b', message: 'same' });
    const post = await map.async({ a: 1, b: 2 });
    expect(post).toBeInstanceOf(Post);
    expect(Object.entries(post)).toEqual([
      ['shout', 'ADA'],
      ['a', 'Ada'],
      ['b', 'Bo'],
    ]);
    expect(await issuesLater(map, { a: 1, b: 1 })).toEqual(['invalid_value b']);
  });

  test('asks a shared guard once', async () => {
    let asked = 0;
    const map = mapper(visibleIf.all(() => ++asked > 0, { a: name, b: computed(() => 1) }));
    expect([await map.async({ a: 1 }), asked]).toEqual([{ a: 'Ada', b: 1 }, 1]);
  });

  test('reads a key from the context, and values from a dictionary', async () => {
    const map = mapper({ me: fromContext((id) => id, name), roles: record(name) }).withContext(2);
    expect(await map.async({ roles: { lead: 1 } })).toEqual({ me: 'Bo', roles: { lead: 'Ada' } });
  });

  test('reports issues in template order, up to the limit', async () => {
    const [slow] = table([], undefined, 10);
    const map = mapper({ a: slow, b: integer, c: users });
    expect(await issuesLater(map, { a: 1, b: 'x', c: 9 })).toEqual([
      'missing a',
      'invalid_value b',
      'missing c',
    ]);
    const error = await map.async
      .many(Array(500).fill({ a: 1, b: 1, c: 1 }))
      .catch((thrown) => thrown);
    expect(error).toBeInstanceOf(MappingError);
    expect(error.issues.map(({ path }) => path[0])).toEqual([...Array(100).keys()]);
  });

  test('ends at a cycle, however it branches', async () => {
    const nodes = load((ids) => ids.map((id) => ({ id, next: [0, 1, 2, 3] })), { by: 'id' });
    const toNode = mapper({
      next: each(
        pipe(
          nodes,
          either(
            lazy(() => toNode),
            string,
          ),
        ),
      ),
    });
    expect(await issuesLater(toNode, { next: [0, 1] })).toEqual([
      expect.stringMatching(/^circular/),
    ]);
  });

  test('ends at a long cycle that needs no load to go round', async () => {
    const ring = Array.from({ length: 200 }, () => ({ id: 1 }));
    ring.forEach((node, index) => (node.next = Array(2).fill(ring[(index + 1) % 200])));
    const toNode = mapper({ name: ['id', name], next: each(lazy(() => toNode)) });
    expect(await issuesLater(toNode, ring[0])).toEqual([expect.stringMatching(/^circular/)]);
  });

  test('ends at the depth limit', async () => {
    const nodes = load((ids) => ids.map((id) => ({ id, parent: id + 1 })), { by: 'id' });
    const toNode = mapper({
      parent: pipe(
        nodes,
        lazy(() => toNode),
      ),
    });
    expect(await issuesLater(toNode, { parent: 0 })).toEqual([expect.stringMatching(/^too_deep/)]);
  });

  test('runs a function once for a value under a recursive either', async () => {
    let calls = 0;
    const toNode = mapper(
      either(
        { name: ['id', name], child: optional(lazy(() => toNode)), kind: ['a', string] },
        { child: optional(lazy(() => toNode)), id: () => ++calls },
      ),
    );
    await toNode.async(
      Array(30)
        .fill()
        .reduce((child) => ({ id: 1, child }), undefined),
    );
    expect(calls).toBe(30);
  });

  test('as a patch, loads only what was sent, and only hides what a guard covers', async () => {
    const toUser = { name: string, password: visibleIf(() => false, string) };
    const patch = partial(mapper({ owner: ['owner_id', users, toUser], nested: { by: name } }));
    expect(await patch.async({})).toStrictEqual({});
    expect(await patch.async({ owner_id: 1 })).toStrictEqual({ owner: { name: 'Ada' } });
  });

  test('is reversed only without the loaded field', () => {
    const map = mapper({ id: integer, owner: ['owner_id', name] });
    expect(() => reverse(mapper({ owner: users }))).toThrow(/does not say what its key was/);
    expect(reverse(map, { omit: ['owner'] })({ id: 1 })).toEqual({ id: 1 });
  });
});

test.each([
  [undefined, {}],
  [() => [], { by: 'a', groupBy: 'b' }],
  [() => [], { key: 'id' }],
  [() => [], { maxBatch: 0 }],
  [() => [], { by: 'a[*]' }],
])('refuses load(%s, %j)', (fetch, options) => {
  expect(() => load(fetch, options)).toThrow(TypeError);
});
