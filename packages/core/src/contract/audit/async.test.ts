import { Readable } from 'node:stream';
import {
  awaited,
  each,
  either,
  integer,
  lazy,
  load,
  mapper,
  optional,
  record,
  string,
  visibleIf,
} from '@remold/core';
import { audit } from '@remold/core/contract';
import { describe, expect, test } from 'vitest';

const clean = { ok: true, issues: [], unmapped: [], neverPresent: [] };
const pathsOf = (rows) => rows.map((row) => row.sourcePath);
const rowsOf = async (ids) =>
  ids.filter((id) => id > 0).map((id) => ({ id, name: id === 13 ? [] : 'Ann', bio: 'b', pin: 1 }));
const users = load(rowsOf, { by: 'id' });
const toProfile = mapper({ name: string, nick: optional(string) });

describe('load', () => {
  const toPost = mapper({ author: ['author_id', users, toProfile] });

  test('reads its key, and what it returns is no part of the sample', async () => {
    expect(await audit(toPost, [{ author_id: 1 }])).toMatchObject(clean);
    expect(await audit(toPost, Readable.from([{ author_id: 1, x: 1 }]))).toMatchObject({
      unmapped: [{ sourcePath: 'x', count: 1 }],
    });
    const toTeam = mapper({ members: ['ids', each(users), each(toProfile)] });
    expect(await audit(toTeam, [{ ids: [1, 2] }])).toMatchObject(clean);
  });

  test('has the issues behind it reported, and a key that is never there', async () => {
    const samples = [1, 13, -1].map((id) => ({ author_id: id }));
    expect(await audit(toPost, samples)).toMatchObject({
      failed: 2,
      issues: [
        { sourcePath: 'author_id.name', code: 'invalid_type', sample: 1 },
        { sourcePath: 'author_id', code: 'missing', sample: 2 },
      ],
    });
    expect((await audit(toPost, [{ authorId: 1 }])).neverPresent).toEqual([
      { sourcePath: 'author_id', count: 1, suggestion: 'authorId' },
    ]);
  });

  test('does not satisfy a rule that the sample uses too', async () => {
    const toBio = mapper({ bio: optional(string) });
    const map = mapper({ author: ['id', users, toBio], editor: toBio });
    expect((await audit(map, [{ id: 1, editor: {} }])).neverPresent).toEqual([
      { sourcePath: 'editor.bio', count: 1 },
    ]);
  });

  test('fetches for many samples at once, with the context', async () => {
    const calls = [];
    const fetch = (ids, context) => (calls.push([ids.length, context]), rowsOf(ids));
    const map = mapper({ user: ['id', load(fetch, { by: 'id' })] });
    const samples = Array.from({ length: 150 }, (_, index) => ({ id: index + 1 }));
    expect(await audit(map, samples, { context: 'a' })).toMatchObject({ ...clean, samples: 150 });
    await audit(map.withContext('b'), [{ id: 1 }]);
    expect(calls).toEqual([
      [100, 'a'],
      [50, 'a'],
      [1, 'b'],
    ]);
  });

  test('hands the loader the real key', async () => {
    class Id {
      bytes = 'ab';
      toJSON() {
        return this.bytes;
      }
      toString() {
        return this.bytes;
      }
    }
    const id = new Id();
    const isReal = load((keys) => new Map(keys.map((key) => [key, key === id ? 1 : 'copy'])));
    expect(await audit(mapper({ id: ['id', isReal, integer] }), [{ id }])).toMatchObject(clean);
  });

  test('in an alternative that fails late leaves its fields unread', async () => {
    const map = mapper(either({ user: ['a', users], b: 'b' }, { c: 'c' }));
    expect(pathsOf((await audit(map, [{ a: -1, b: 1, c: 1 }])).unmapped)).toEqual(['a', 'b']);
    expect(pathsOf((await audit(map, [{ a: 1, b: 1, c: 1 }])).unmapped)).toEqual(['c']);
  });

  test('works in a dictionary and in a recursion', async () => {
    const toNode = mapper({
      owners: record({ user: ['id', users] }),
      next: optional(lazy(() => toNode)),
    });
    const report = await audit(toNode, [{ owners: { a: { id: 1, x: 1 } }, next: { owners: {} } }]);
    expect(report).toMatchObject({ issues: [], unmapped: [{ sourcePath: 'owners[*].x' }] });
  });
});

describe('awaited', () => {
  const owner = { name: 'Ann', extra: 1 };

  test.each([
    ['a promise', () => Promise.resolve(owner)],
    ['another thenable', () => ({ sql: 'select', then: (resolve) => resolve(owner) })],
  ])('makes what %s gives a part of the sample', async (_, later) => {
    const map = mapper({ owner: awaited(toProfile), all: awaited(each({ name: string })) });
    const report = await audit(map, [{ owner: later(), all: [later()] }]);
    expect(report.issues).toEqual([]);
    expect(pathsOf(report.unmapped)).toEqual(['owner.extra', 'all[*].extra']);
    expect(report.neverPresent).toEqual([{ sourcePath: 'owner.nick', count: 1 }]);
  });

  test('follows a path through a lazy relation, which is read once', async () => {
    let reads = 0;
    class Post {
      get owner() {
        reads++;
        return Promise.resolve(owner);
      }
    }
    const map = mapper({ name: ['owner.name', awaited(string)] });
    expect(await audit(map, [new Post()])).toMatchObject({
      issues: [],
      unmapped: [{ sourcePath: 'owner.extra' }],
      neverPresent: [],
    });
    expect(reads).toBe(1);
    const typo = mapper({ name: ['owner.Name?', awaited(string)] });
    expect((await audit(typo, [{ owner: Promise.resolve(owner) }])).neverPresent).toEqual([
      { sourcePath: 'owner.Name', count: 1, suggestion: 'name' },
    ]);
  });

  test('attributes late reads to their own sample', async () => {
    const slowly = async (row) => {
      await new Promise((resolve) => setTimeout(resolve, row.delay));
      return row.late;
    };
    const samples = [5, 0].map((delay) => ({ delay, late: 1, unread: 1 }));
    expect((await audit(mapper({ a: ['.', awaited(slowly)] }), samples)).unmapped).toEqual([
      { sourcePath: 'unread', count: 2 },
    ]);
  });
});

// Vitest fails the run on a rejection that nothing handles.
test('a rejection is an issue, which quotes nothing of a guarded field', async () => {
  const tell = async (value) => {
    throw new Error(`bad ${value}`);
  };
  const never = () => false;
  const map = mapper({
    a: awaited(string),
    b: string,
    c: load(tell),
    d: visibleIf(never, awaited(tell)),
    e: visibleIf(never, load(tell)),
  });
  const { issues } = await audit(map, [{ a: tell(1), b: tell(2), c: 3, d: 'SECRET', e: 'SECRET' }]);
  expect(issues.map(({ code }) => code).join()).toBe(
    'step_failed,async_step,step_failed,step_failed,step_failed',
  );
  expect(issues[0].message).toContain('bad 1');
  expect(JSON.stringify(issues)).not.toContain('SECRET');
});
