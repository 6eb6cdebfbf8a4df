import {
  bigint,
  date,
  dateOnly,
  decimal,
  each,
  integer,
  mapper,
  narrow,
  nullable,
  number,
  oneOf,
  string,
} from '@remold/core';
import { cursorOf, listQuery, pageOf } from '@remold/orm';
import { findPage } from '@remold/orm/typeorm';
import { afterAll, beforeAll, describe, expect, onTestFinished, test, vi } from 'vitest';
import { setups, useDatabases } from './databases';

class Media {}
class Song extends Media {}

function entitiesFor(orm, isPostgres) {
  const id = { type: 'integer', primary: true };
  const time = isPostgres ? 'timestamp' : 'datetime';
  const deletedAt = { type: time, deleteDate: true, nullable: true };
  const optional = (type, options?) => ({ type, nullable: true, ...options });
  const toUser = { type: 'many-to-one', target: 'User', createForeignKeyConstraints: false };
  const place = new orm.EntitySchema({ name: 'Place', columns: { city: optional('text') } });
  const inCents = {
    to: (euros) => (typeof euros === 'number' ? euros * 100 : euros),
    from: (cents) => cents / 100,
  };
  const inUpperCase = {
    to: (text) => text?.toUpperCase?.() ?? text,
    from: (text) => text?.toLowerCase(),
  };
  return [
    { name: 'User', columns: { id, name: { type: 'text' }, deletedAt } },
    {
      name: 'Item',
      orderBy: { title: 'DESC' },
      columns: {
        id,
        title: { type: 'text' },
        at: { type: time },
        day: optional('date'),
        ratio: optional('real'),
        amount: optional('decimal'),
        big: optional('bigint'),
        price: optional('integer', { transformer: inCents }),
        code: optional('text', { transformer: inUpperCase }),
        state: optional('simple-enum', { enum: ['IN_REVIEW', 'DONE'] }),
        meta: optional('simple-json'),
        deletedAt,
      },
      embeddeds: { place: { schema: place } },
      relations: {
        owner: { ...toUser, nullable: false },
        tags: { type: 'many-to-many', target: 'Tag', joinTable: { name: 'item_tags' } },
      },
      relationIds: { ownerKey: { relationName: 'owner' } },
    },
    () => {
      class Counter {}
      orm.PrimaryColumn('integer')(Counter.prototype, 'id');
      const query = (row) => `SELECT ${row}.id % 3`;
      orm.VirtualColumn('integer', { query })(Counter.prototype, 'rest');
      orm.Entity()(Counter);
      return Counter;
    },
    { name: 'Tag', columns: { id, label: { type: 'text' } } },
    {
      name: 'Media',
      target: Media,
      columns: { id },
      inheritance: { pattern: 'STI', column: { name: 'kind', type: 'text' } },
    },
    { name: 'Song', target: Song, type: 'entity-child', columns: { plays: { type: 'integer' } } },
  ];
}

// 02:30 on this day does not exist in New York. The owner 2 is soft-deleted, and 9 is missing.
const ROWS = [
  `"user" (id, name, "deletedAt") values (1, 'Ann', null), (2, 'Bo', '2026-01-01 00:00:00')`,
  `item (id, title, at, day, ratio, amount, big, price, code, state, "placeCity", "ownerId", "deletedAt") values
    (1, 'Alpha', '2026-03-08 02:30:00.000002', '2026-01-03', 0.1, 1.10, 9007199254740993, 300, 'X', 'DONE', 'Rome', 2, null),
    (2, 'alpine', '2026-03-08 02:30:00.000001', '2026-01-01', 0.1, 0.3, 9007199254740992, 100, 'Y', 'IN_REVIEW', null, 1, null),
    (3, 'Beta', '2026-03-08 03:15:00', '2026-01-02', 0.3, 10, 9007199254740994, 200, 'X', null, 'Oslo', 9, null),
    (4, 'Gamma', '2026-01-01 12:00:00', null, 1e-7, 1.1, -1, 100, null, 'DONE', 'Oslo', 1, null),
    (5, 'Gone', '2026-01-01 12:00:00', null, 0, 0, 0, 0, null, null, null, 1, '2026-01-02 00:00:00')`,
  `counter (id) values (1), (2), (3), (4)`,
  `tag (id, label) values (1, 'a'), (2, 'b'), (3, 'c')`,
  `item_tags values (1, 1), (1, 2), (1, 3), (2, 1), (2, 2), (4, 2), (5, 1)`,
  `media (id, kind, plays) values (1, 'Song', 7), (2, 'Media', null), (3, 'Song', 5), (4, 'Media', null)`,
];

const toItem = mapper({
  id: integer,
  title: string,
  at: date,
  day: nullable(dateOnly),
  ratio: nullable(number),
  amount: nullable(decimal),
  big: nullable(bigint),
  price: nullable(number),
  code: nullable(string),
  state: nullable(oneOf(['inReview', 'done'])),
  ownerKey: integer,
  city: ['place.city', nullable(string)],
  owner: nullable({ name: string }),
  tags: each({ label: string }),
  atDay: ['at', dateOnly],
  titleDay: ['title', dateOnly],
  theme: ['meta.theme', string],
});
const names =
  'id title at day ratio amount big price code state ownerKey city owner.name atDay titleDay theme'.split(
    ' ',
  );
const byCursor = listQuery(toItem, { filter: names, sort: names });
const byOffset = listQuery(toItem, { filter: names, sort: names, paging: 'offset' });
const toId = narrow(toItem, { fields: 'id' });
const toRelated = narrow(toItem, { fields: 'id,owner,tags' });

const open = useDatabases();
beforeAll(() => void vi.stubEnv('TZ', 'America/New_York'));
afterAll(() => vi.unstubAllEnvs());

describe.each(setups)('TypeORM %s on %s', (_, dialect, orm) => {
  const isPostgres = dialect === 'postgres';
  let database, queries, items;
  beforeAll(async () => {
    const entities = entitiesFor(orm, isPostgres);
    ({ database, queries } = await open(orm, dialect, entities, { synchronize: true }));
    for (const rows of ROWS) await database.query(`insert into ${rows}`);
    items = database.getRepository('Item');
  }, 60_000);
  afterAll(() => database.destroy());

  /** The ids on all pages of one row each. */
  async function idsOf(sent, { where, selected = toId, from = items, list = byCursor } = {}) {
    const ids = [];
    let after;
    do {
      const query = list({ ...sent, size: '1', after });
      const page = await findPage(from, selected, query, { where });
      ids.push(...page.items.map(({ id }) => id));
      after = page.nextCursor;
    } while (after && ids.length < 9);
    return ids;
  }

  test.each([
    ['', [1, 2, 3, 4]],
    ['at', [4, 2, 1, 3]],
    ['-at', [3, 1, 2, 4]],
    ['-day', [1, 3, 2, 4]],
    ['ratio', [4, 1, 2, 3]],
    ['amount', [2, 1, 4, 3]],
    ['big', [4, 2, 1, 3]],
    ['-price', [1, 3, 4, 2]],
    ['ownerKey', [2, 4, 1, 3]],
    ['city', [3, 4, 1, 2]],
    ['-owner.name', [4, 2, 3, 1]],
  ])('sorts by "%s", whether or not the mapper joins a list', async (sort, ids) => {
    for (const selected of [toId, toRelated])
      expect(await idsOf(sort ? { sort } : {}, { selected })).toEqual(ids);
  });

  test.each([
    ['gte', [1]],
    ['gt', [1]],
    ['lte', [3]],
    ['lt', [3]],
  ])('accepts a bound between two seconds of an epoch column, for %s', async (operator, ids) => {
    const selected = mapper({ id: integer, at: ['plays', date.with({ epoch: 'seconds' })] });
    const list = listQuery(selected, { filter: ['at'] });
    const filter = { at: { [operator]: '1970-01-01T00:00:05.500Z' } };
    const from = database.getRepository('Song');
    expect(await idsOf({ filter }, { selected, list, from })).toEqual(ids);
  });

  test.each([
    [{ title: { startsWith: 'ALP' } }, [1, 2]],
    [{ title: 'alpha' }, []],
    [{ day: { lte: '2026-01-02' } }, [2, 3]],
    [{ ratio: '0.1' }, [1, 2]],
    [{ amount: { in: ['1.1', '10'] } }, [1, 3, 4]],
    [{ big: '9007199254740993' }, [1]],
    [{ price: { gte: '2' } }, [1, 3]],
    [{ code: 'x' }, [1, 3]],
    [{ state: 'inReview' }, [2]],
    [{ state: { ne: 'done' } }, [2, 3]],
    [{ city: { null: 'true' } }, [2]],
    [{ 'owner.name': 'Bo' }, []],
    [{ 'owner.name': { ne: 'Ann' } }, [1, 3]],
  ])('filters by %j', async (filter, ids) => {
    expect(await idsOf({ filter })).toEqual(ids);
  });

  test('a time without a zone matches as the response shows it', async () => {
    const { at } = await items.findOneBy({ id: 4 });
    expect(at.toISOString()).toContain(isPostgres ? 'T17:00' : 'T12:00');
    const idsBy = (operator) => idsOf({ filter: { at: { [operator]: at.toISOString() } } });
    expect([await idsBy('eq'), await idsBy('lt'), await idsBy('gt')]).toEqual([[4], [], [1, 2, 3]]);
  });

  test('a where on a list counts entities, and narrows that list as in find', async () => {
    const where = { tags: { label: orm.In(['a', 'b']) } };
    for (const selected of [toId, toRelated])
      expect(await idsOf({ sort: '-owner.name' }, { where, selected })).toEqual([4, 2, 1]);
    const before = queries.length;
    const page = await findPage(items, toRelated, byOffset({ size: '2' }), { where });
    expect(page.items.map(({ tags }) => tags.length)).toEqual([2, 2]);
    expect([page.total, queries.length - before]).toEqual([3, 2]);
  });

  test('the same where serves several queries', async () => {
    const where = { price: orm.Not(orm.MoreThan(2)) };
    expect(await idsOf({}, { where, selected: toRelated })).toEqual([2, 3, 4]);
  });

  test('an empty list of alternatives matches nothing', async () => {
    const pageBy = (list) => findPage(items, toId, list({}), { where: [] });
    expect(await pageBy(byCursor)).toEqual({ items: [], nextCursor: null });
    expect(await pageBy(byOffset)).toEqual({ items: [], total: 0 });
  });

  test.each([
    [{ id: undefined }, 'where.id is undefined'],
    [[{ id: 1 }, { owner: { id: undefined } }], 'where[1].owner.id is undefined'],
    [{ place: { city: null } }, 'where.place.city is null'],
    [{ owner: [] }, 'where.owner is an empty list'],
    [{ owner: 1 }, 'where.owner is of type number'],
    [null, 'where is null'],
  ])('refuses a where that TypeORM may ignore (%#)', async (where, message) => {
    await expect(idsOf({}, { where })).rejects.toThrow(message);
  });

  test.each([
    [{ sort: 'atDay' }, /"atDay".*dateOnly.*timestamp/],
    [{ sort: 'titleDay' }, /cannot hold "title".*type date/],
    [{ sort: 'code' }, /"code".*converted column/],
    [{ filter: { theme: 'dark' } }, /inside the column "meta"/],
  ])('refuses %j as a mistake of the application', async (sent, message) => {
    await expect(idsOf(sent)).rejects.toThrow(message);
  });

  test('refuses a hidden key, unless paging is by offset', async () => {
    const toTitle = mapper({ title: string });
    const pageBy = (paging) => findPage(items, toTitle, listQuery(toTitle, { paging })({}));
    await expect(pageBy('cursor')).rejects.toThrow(
      `Show "id" to everyone, or use paging: 'offset'`,
    );
    expect((await pageBy('offset')).total).toBe(4);
  });

  test.each([
    ['ratio', '1e999'],
    ['day', '2026-02-30'],
    ['at', '2026-01-01T24:00:01'],
    ['amount', '1e99999'],
  ])('a cursor by %s with %s is a 400', async (sort, value) => {
    const after = cursorOf(byCursor({ sort }), [value, 1]);
    await expect(findPage(items, toId, byCursor({ sort, after }))).rejects.toMatchObject({
      status: 400,
      errors: [{ in: 'query', path: ['after'] }],
    });
  });

  test('a page may be narrowed to its cursor', async () => {
    const toCursor = narrow(pageOf(toItem), { fields: 'nextCursor' });
    const page = await findPage(items, toCursor, byCursor({ size: '1' }));
    expect(toCursor(page)).toEqual({ nextCursor: expect.any(String) });
  });

  test("lists a child entity's rows only, and its parent's with NULL for a child's column", async () => {
    const selected = mapper({ id: integer, plays: nullable(integer) });
    const options = { selected, list: listQuery(selected, { sort: ['plays'] }) };
    const idsIn = (entity) =>
      idsOf({ sort: 'plays' }, { ...options, from: database.getRepository(entity) });
    expect([await idsIn(Song), await idsIn(Media)]).toEqual([
      [3, 1],
      [3, 1, 2, 4],
    ]);
  });

  test('filters and sorts by a virtual column', async () => {
    const selected = mapper({ id: integer, rest: integer });
    const list = listQuery(selected, { filter: ['rest'], sort: ['rest'] });
    const from = database.getRepository('Counter');
    const sent = { filter: { rest: { gt: '0' } }, sort: '-rest' };
    expect(await idsOf(sent, { selected, list, from })).toEqual([2, 4, 1]);
  });

  test("runs in a repository's transaction", async () => {
    const runner = database.createQueryRunner();
    await runner.startTransaction();
    onTestFinished(() => runner.rollbackTransaction().then(() => runner.release()));
    const from = runner.manager.getRepository('Item');
    await from.softDelete(2);
    expect(await idsOf({}, { from })).toEqual([1, 3, 4]);
    expect((await findPage(from, toId, byOffset({}))).total).toBe(3);
  });
});

test('refuses a database whose rules it does not know', async () => {
  const [[, , orm]] = setups;
  const entity = new orm.EntitySchema({
    name: 'Post',
    columns: { id: { type: 'int', primary: true } },
  });
  const database = new orm.DataSource({
    type: 'mysql',
    database: 'blog',
    driver: { createPool() {} },
    entities: [entity],
  });
  await database.buildMetadatas();
  await expect(findPage(database.getRepository(entity), toId, byCursor({}))).rejects.toThrow(
    'findPage supports PostgreSQL and SQLite, but this data source is of type mysql',
  );
});
