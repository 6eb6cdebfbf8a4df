import {
  awaited,
  each,
  email,
  integer,
  load,
  mapper,
  narrow,
  nullable,
  onRequest,
  optional,
  pipe,
  string,
} from '@remold/core';
import { stringifier } from '@remold/core/json';
import { bodyMapper, responseMapper } from '@remold/core/adapter';
import { audit, readsOf, toJsonSchema } from '@remold/core/contract';
import { describe, expect, it } from 'vitest';
import { watched } from './test/watched';

const toUser = mapper({ id: integer, mail: email });
const rows = [{ id: null }, { id: 2, mail: 'root@localhost' }];
const users = [rows[1]];
const REPORTS = ['dropped 0.id', 'dropped 0.mail', 'kept 1.mail'];

describe('a list body', () => {
  const toLateUser = mapper({ id: awaited(integer), mail: email });

  it('drops a bad record', () => {
    const { map, reports } = watched(toUser);
    expect(responseMapper(map)(rows)).toEqual(users);
    expect(reports()).toEqual(REPORTS);
    expect(bodyMapper(map.many, { at: 'items' })({ items: rows })).toEqual({ items: users });
    expect(reports()).toEqual(REPORTS);
    expect(stringifier(map.many)(rows)).toBe(JSON.stringify(users));
    expect(reports()).toEqual(REPORTS);
    expect(() => bodyMapper(map)(rows[0])).toThrow('id');
  });

  it('of an async mapper drops a bad record', async () => {
    const { map, reports } = watched(toLateUser);
    for (const run of [map.async.many, bodyMapper(map).async, bodyMapper(map.many).async]) {
      expect(await run(rows)).toEqual(users);
      expect(reports()).toEqual(REPORTS);
    }
  });

  it('is reported with the context that the plain mapper would have', () => {
    const { map, all } = watched(toUser);
    const bound = map.withContext('bound');
    for (const step of [map, bound, bound.many]) bodyMapper(step)([null], 'viewer');
    bodyMapper(bound.many)([null]);
    expect(all.map(({ context }) => context)).toEqual(['viewer', 'bound', 'viewer', 'bound']);
  });

  it('has one record limit', () => {
    const { map } = watched(mapper({ users: onRequest(each(toUser)) }));
    const mapBody = bodyMapper(narrow(map, { include: ['users'], maxRecords: 3 }));
    expect(mapBody([{ users: rows }])).toEqual([{ users }]);
    expect(() => mapBody([{ users: rows }, { users: rows }])).toThrow('3');
  });
});

describe('loaders', () => {
  it('batch as usual, and a key with no row is bad data', async () => {
    const batches: unknown[] = [];
    const loadUser = load(async (ids: number[]) => (batches.push(ids), new Map([[2, rows[1]]])));
    const { map, reports } = watched(
      mapper({ by: pipe(integer.with({ max: 1 }), loadUser, toUser) }),
    );
    expect(await map.async.many([{ by: 1 }, { by: 2 }])).toEqual([{ by: rows[1] }]);
    expect(batches).toEqual([[1, 2]]);
    expect(reports()).toEqual(['dropped 0.by', 'kept 1.by', 'kept 1.by.mail']);
  });

  it('that fail are not tolerated', async () => {
    const broken = load(() => Promise.reject(new Error('down')));
    const { map, all } = watched(mapper({ by: nullable(broken) }));
    await expect(map.async.many([{ by: 1 }])).rejects.toThrow('down');
    expect(all).toEqual([]);
  });

  it('do not stop a long list of bad records', async () => {
    const { map, all } = watched(
      mapper({ id: integer, by: optional(load(async () => new Map())) }),
    );
    const sources = Array.from({ length: 400 }, (_, id) => ({ id: id % 2 ? id : 'x', by: id }));
    expect(await map.async.many(sources)).toHaveLength(200);
    expect(all).toHaveLength(200);
  });
});

describe('descriptions', () => {
  const plain = mapper({
    tags: each(string.with({ max: 3 }), { min: 1 }),
    age: integer.with({ min: 0 }),
  });

  it('of the output promise no limit that a kept value breaks', () => {
    const { map } = watched(plain);
    const unlimited = mapper({ tags: each(string), age: integer });
    expect(toJsonSchema(map, { io: 'output' })).toEqual(toJsonSchema(unlimited, { io: 'output' }));
    expect(toJsonSchema(map, { io: 'input' })).toEqual(toJsonSchema(plain, { io: 'input' }));
  });

  it('keep two schemas of one named mapper apart', () => {
    const named = mapper({ age: integer.with({ min: 0 }) }, { name: 'User' });
    const schema = toJsonSchema(mapper({ a: named, b: watched(named).map }), { io: 'output' });
    expect(Object.keys(schema.$defs as object)).toEqual(['User', 'UserTolerant']);
  });

  it('of reads and audits are those of the plain mapper', () => {
    const { map, all } = watched(plain);
    const sources = [{ tags: ['long'], age: -1, extra: 1 }];
    expect(readsOf(map)).toEqual(readsOf(plain));
    expect(JSON.stringify(audit(map, sources))).toBe(JSON.stringify(audit(plain, sources)));
    expect(all).toEqual([]);
  });
});
