import {
  bigint,
  date,
  dateOnly,
  decimal,
  integer,
  mapper,
  nullable,
  number,
  string,
} from '@remold/core';
import { listQuery } from '@remold/orm';
import { findPage } from '@remold/orm/drizzle';
import { eq, relations, sql } from 'drizzle-orm';
import { defineRelations } from 'drizzle-orm-1';
import { drizzle as pgliteV1 } from 'drizzle-orm-1/pglite';
import { int, mysqlTable } from 'drizzle-orm/mysql-core';
import { drizzle as mysqlProxy } from 'drizzle-orm/mysql-proxy';
import { drizzle as pgliteV0 } from 'drizzle-orm/pglite';
import { beforeAll, describe, expect, test } from 'vitest';
import { openDatabase } from './paging-databases';

/** Follows the cursors one row at a time, and returns the first field of each item. */
async function walk(db, table, template, request = {}, options?) {
  const toItem = mapper(template);
  const toQuery = listQuery(toItem, {
    filter: Object.keys(request.filter ?? {}),
    sort: request.sort ? [request.sort.replace('-', '')] : [],
  });
  const found = [];
  let after;
  do {
    const query = toQuery({ ...request, size: 1, ...(after && { after }) });
    const page = await findPage(db, table, toItem, query, options);
    found.push(...toItem.many(page.items).map((item) => Object.values(item)[0]));
    after = page.nextCursor;
  } while (after && found.length < 10);
  return found;
}

const id = integer;

describe.each(['0.45', '1.0'])('Drizzle %s on PostgreSQL', (version) => {
  const define = ({ table, customType, ...pg }) => ({
    items: table('items', {
      id: pg.serial().primaryKey(),
      local: pg.timestamp().notNull(),
      written: pg.timestamp({ mode: 'string', withTimezone: true }).notNull(),
      day: pg.date().notNull(),
      price: pg.numeric().notNull(),
      ratio: pg.real().notNull(),
      big: pg.bigint({ mode: 'bigint' }).notNull(),
      cents: customType({
        dataType: () => 'integer',
        toDriver: (euros) => euros * 100,
        fromDriver: (cents) => cents / 100,
      })().notNull(),
      code: customType({
        dataType: () => 'text',
        toDriver: (code) => `secret-${code}`,
        fromDriver: (stored) => stored.slice(7),
      })().notNull(),
      label: customType({ dataType: () => 'varchar(9)' })().notNull(),
      tags: pg.text().array(),
      meta: pg.jsonb(),
      parentId: pg.integer(),
    }),
    seats: table(
      'seats',
      Object.fromEntries([...'abcdef'].map((key) => [key, pg.integer().notNull()])),
      ({ a, b, c, d, e, f }) => [
        pg.unique().on(a, b),
        pg.uniqueIndex().on(c),
        pg
          .uniqueIndex('partial')
          .on(d)
          .where(sql`d > 1`),
        pg.index().on(e),
        pg.uniqueIndex('wider').on(f, sql`abs(a)`),
      ],
    ),
    events: table('events', {
      id: pg.integer().primaryKey(),
      at: pg.timestamp({ withTimezone: true }).notNull(),
    }),
  });
  const links = [['items', 'parent', 'parentId', 'items', 'id']];
  const { db, tables, queries, execute, client } = openDatabase(version, 'postgres', define, links);

  beforeAll(() =>
    execute(`
      create table items (id serial primary key, local timestamp, written timestamptz, day date, price numeric,
        ratio real, big bigint, cents integer, code text, label varchar(9), tags text[], meta jsonb, parent_id integer);
      insert into items values
        (1, '2026-01-01 00:00:00.000003', '2026-01-01 00:00:00.000003Z', '2026-01-03', 0.10000000000000000003, 0.3, 9007199254740995, 1000, 'secret-c', 'c', null, null, 3),
        (2, '2026-01-01 00:00:00.000001', '2026-01-01 00:00:00.000001Z', '2026-01-01', 0.10000000000000000001, 0.1, 9007199254740993, 200, 'secret-a', 'a', null, null, 1),
        (3, '2026-01-01 00:00:00.000002', '2026-01-01 00:00:00.000002Z', '2026-01-02', 0.10000000000000000002, 0.2, 9007199254740994, 300, 'secret-b', 'b', null, null, null);
      create table seats (a integer, b integer, c integer, d integer, e integer, f integer);
      insert into seats values (2, 1, 1, 1, 1, 1), (1, 1, 2, 1, 1, 1);
      create table events as select n as id, timestamptz '2026-01-01Z' + n * interval '1 second' as at from generate_series(1, 5000) n;
      create index by_time on events (at, id);
      analyze events`),
  );

  test.each(
    Object.entries({
      local: date,
      written: date,
      day: dateOnly,
      price: decimal,
      ratio: number,
      big: bigint,
      cents: number,
      label: string,
    }),
  )('pages by the column %s, in any time zone of the session', async (sort, step) => {
    await execute(`set time zone 'Asia/Kathmandu'`);
    try {
      expect(await walk(db, 'items', { id, [sort]: step }, { sort })).toEqual([2, 3, 1]);
    } finally {
      await execute('reset time zone');
    }
  });

  test.each([
    ['local', date, { eq: '2026-01-01T02:00:00+02:00' }, [1, 2, 3]],
    ['written', date, { gt: '2026-01-01T00:00:00Z' }, []],
    ['day', dateOnly, { gte: '2026-01-02' }, [1, 3]],
    ['price', decimal, { gt: '0.10000000000000000002' }, [1]],
    ['ratio', number, { eq: '0.1' }, [2]],
    ['cents', number, { lte: '3' }, [2, 3]],
    ['code', string, { eq: 'b' }, [3]],
    ['label', string, { contains: 'A' }, [2]],
  ])('filters by the column %s', async (name, step, condition, ids) => {
    const filter = { [name]: condition };
    expect(await walk(db, 'items', { id, [name]: step }, { filter })).toEqual(ids);
  });

  test('a relation may lead to the listed table', async () => {
    const template = { id, up: ['parent', nullable({ big: bigint })] };
    expect(await walk(db, 'items', template, { sort: '-up.big' })).toEqual([2, 1, 3]);
  });

  test.each([
    [{ id, code: string }, 'code', 'a converted column'],
    [{ id, tags: string }, 'tags', 'a column of type text'],
    [{ id, meta: string }, 'meta', 'a column of type jsonb'],
    [{ id, slug: ['meta.slug', string] }, 'slug', '"meta" is no to-one relation of items'],
    [{ id, lost: string }, 'lost', '"lost" is no column of items'],
  ])('refuses a sort that it cannot keep (%#)', (template, sort, message) =>
    expect(walk(db, 'items', template, { sort })).rejects.toThrow(message),
  );

  test('only a whole unique constraint or index breaks ties', async () => {
    expect(await walk(db, 'seats', { a: integer, b: integer })).toEqual([1, 2]);
    expect(await walk(db, 'seats', { c: integer })).toEqual([1, 2]);
    await expect(
      walk(db, 'seats', { b: integer, d: integer, e: integer, f: integer }),
    ).rejects.toThrow('unique key');
  });

  test('accepts each form of where, in a transaction too', async () => {
    const forms =
      version === '0.45'
        ? [eq(tables.items.label, 'a'), (items, operators) => operators.eq(items.label, 'a')]
        : [
            { label: 'a' },
            { parent: { label: 'c' } },
            { RAW: (items, operators) => operators.eq(items.label, 'a') },
          ];
    await db.transaction(async (tx) => {
      for (const where of forms)
        expect(await walk(tx, 'items', { id }, {}, { where })).toEqual([2]);
    });
  });

  test('a row has only what the mapper reads', async () => {
    const query = listQuery(mapper({ id, local: date }), { sort: ['local'] })({
      sort: 'local',
      size: 1,
    });
    expect((await findPage(db, 'items', mapper({ label: string }), query)).items).toEqual([
      { label: 'a' },
    ]);
  });

  test.each(['at', '-at'])('a later page by %s seeks in the index', async (sort) => {
    await walk(db, 'events', { id, at: date }, { sort });
    const last = queries.at(-1);
    const plan = JSON.stringify((await client.query(`explain ${last.sql}`, last.parameters)).rows);
    expect(plan).toMatch(/using by_time.*Index Cond/);
    expect(plan).not.toContain('Sort');
  });

  test('only 0.45 rounds numbers that it reads through `with`, as the docs warn', async () => {
    const { parent } = (await db.query.items.findMany({ with: { parent: true } })).find(
      (row) => row.id === 2,
    );
    expect([parent.price, parent.big]).toEqual(
      version === '0.45'
        ? ['0.1', 9007199254740996n]
        : ['0.10000000000000000003', 9007199254740995n],
    );
  });

  test.runIf(version === '0.45')(
    'the side of a one-to-one relation without columns works',
    async () => {
      const { items, events } = tables;
      const schema = {
        items,
        events,
        ofItems: relations(items, ({ one }) => ({
          event: one(events, { fields: [items.parentId], references: [events.id] }),
        })),
        ofEvents: relations(events, ({ one }) => ({ item: one(items) })),
      };
      const other = pgliteV0({ client, schema, casing: 'snake_case' });
      const filter = { 'item.label': 'c' };
      expect(
        await walk(other, 'events', { id, item: nullable({ label: string }) }, { filter }),
      ).toEqual([3]);
    },
  );

  test.runIf(version === '1.0')('a relation with a filter of its own is refused', async () => {
    const filtered = defineRelations(tables, (r) => ({
      items: {
        parent: r.one.items({ from: r.items.parentId, to: r.items.id, where: { label: 'a' } }),
      },
    }));
    const template = { id, parent: nullable({ label: string }) };
    await expect(
      walk(pgliteV1({ client, relations: filtered }), 'items', template, { sort: 'parent.label' }),
    ).rejects.toThrow('"parent" must be defined by its columns');
  });
});

describe.each(['0.45', '1.0'])('Drizzle %s on SQLite', (version) => {
  const { db, execute } = openDatabase(version, 'sqlite', ({ table, ...sqlite }) => ({
    items: table('items', {
      id: sqlite.integer().primaryKey(),
      seconds: sqlite.integer({ mode: 'timestamp' }).notNull(),
      ratio: sqlite.real().notNull(),
      price: sqlite.numeric({ mode: 'number' }).notNull(),
      big: sqlite.integer().notNull(),
      packed: sqlite.blob({ mode: 'bigint' }),
    }),
  }));
  execute(`
    create table items (id integer primary key, seconds integer, ratio real, price numeric, big integer, packed blob);
    insert into items values
      (1, 3, 0.30000000000000004, 10, 9007199254740995, null),
      (2, 1, 0.1, 0.30000000000000004, 9007199254740993, null),
      (3, 2, 0.3, 9, 9007199254740994, null)`);

  test.each(Object.entries({ seconds: date, ratio: number, price: number }))(
    'pages by the column %s',
    async (sort, step) =>
      expect(await walk(db, 'items', { id, [sort]: step }, { sort })).toEqual([2, 3, 1]),
  );

  test('a cursor keeps an integer that the driver would round', async () => {
    const toQuery = listQuery(mapper({ id, big: bigint }), { sort: ['big'], defaultSort: 'big' });
    const { nextCursor: after } = await findPage(db, 'items', mapper({ id }), toQuery({ size: 1 }));
    const { items } = await findPage(db, 'items', mapper({ id }), toQuery({ after }));
    expect(items).toEqual([{ id: 3 }, { id: 1 }]);
  });

  test('a bound between two stored seconds is not rounded', async () => {
    const filter = { seconds: { gte: '1970-01-01T00:00:01.500Z' } };
    expect(await walk(db, 'items', { id, seconds: date }, { filter })).toEqual([1, 3]);
  });

  test('a bigint in a blob, which sorts as text, is refused', () =>
    expect(walk(db, 'items', { id, packed: nullable(bigint) }, { sort: 'packed' })).rejects.toThrow(
      'a column of type blob',
    ));
});

test('MySQL is refused before any query', () => {
  const schema = { items: mysqlTable('items', { id: int().primaryKey() }) };
  const db = mysqlProxy(() => expect.unreachable(), { schema });
  return expect(walk(db, 'items', { id })).rejects.toThrow(
    'supports Drizzle on PostgreSQL and SQLite',
  );
});
