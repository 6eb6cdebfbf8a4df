import {
  date,
  dateOnly,
  decimal,
  integer,
  mapper,
  nullable,
  number,
  oneOf,
  string,
} from '@remold/core';
import { listQuery, pageOf } from '@remold/orm';
import { findPage, selectFor } from '@remold/orm/prisma';
import { afterAll, beforeAll, describe, expect, it } from 'vitest';
import { describePaging } from '../paging-law';
import { openPostgres, openSqlite } from './paging-databases';

const databases = { postgres: await openPostgres(), sqlite: openSqlite() };
afterAll(() => Promise.all(Object.values(databases).map(({ close }) => close())));

const MODELS = { posts: 'Post', votes: 'Vote', invites: 'Invite' };

const FIELDS = {
  id: integer,
  serial: integer,
  level: nullable(integer),
  price: nullable(decimal),
  ratio: nullable(number),
  rough: nullable(number),
  day: nullable(dateOnly),
  takenAt: nullable(date),
  exactAt: nullable(date),
  microAt: nullable(date),
  site: string,
  slot: integer,
  mood: nullable(oneOf(['low', 'high', 'calm'])),
  extra: nullable(string),
};

/** A list of readings that shows, filters and sorts these fields. */
function readings(prisma, names, options = {}) {
  const toReading = mapper(Object.fromEntries(names.map((name) => [name, FIELDS[name]])));
  const toQuery = listQuery(toReading, { filter: names, sort: names, ...options });
  const page = async (sent, where?) =>
    pageOf(toReading)(await findPage(prisma, 'Reading', toReading, toQuery(sent), { where }));
  async function all(sent, where?) {
    const items = [];
    let after;
    do {
      const { items: more, nextCursor } = await page({ size: 1, ...sent, after }, where);
      expect(items.push(...more)).toBeLessThan(6);
      after = nextCursor;
    } while (after);
    return items;
  }
  return { page, all, ids: async (sent, where?) => (await all(sent, where)).map(({ id }) => id) };
}

describe.each(['postgres', 'sqlite'] as const)('Prisma on %s', (dialect) => {
  const { prisma, queries, execute } = databases[dialect];
  const isPostgres = dialect === 'postgres';
  const isBefore7 = parseInt(prisma._clientVersion) < 7;

  /** The two limits that the guide lists. */
  function isRefused({ sort, filters = [] }) {
    const nullsFirst = isPostgres ? '-by.' : 'by.';
    const hasWildcard = ({ operator, value }) =>
      ['contains', 'startsWith'].includes(operator) && /[%_]/.test(value);
    return sort.includes(`,${nullsFirst}`) || (!isPostgres && filters.some(hasWildcard));
  }

  describePaging({
    dialect,
    execute,
    findPage: (table, toItem, query, tenants) =>
      findPage(prisma, MODELS[table], toItem, query, {
        where: tenants && { OR: tenants.map((tenantId) => ({ tenantId })) },
      }),
    queryCount: () => queries.length,
    // Older versions store a whole second without a fraction.
    sqliteTime: (time) =>
      `'${time.toISOString().replace(isBefore7 ? /(\.000)?Z/ : 'Z', '+00:00')}'`,
    queriesForRelations: 3,
    microseconds: false,
    isRefused,
  });

  beforeAll(async () => {
    // The order of the enum differs from the schema's, as it does after a migration.
    if (isPostgres) await execute(`create type "Mood" as enum ('calm', 'low', 'a_high')`);
    await execute(
      `create table "Reading" (id integer primary key, serial integer, level smallint, site text, slot integer, ${
        isPostgres
          ? `price numeric(40, 20), ratio float8, rough real, day date, "takenAt" timestamp(3),
          "exactAt" timestamptz, "microAt" timestamp(6), extra jsonb, mood "Mood"`
          : 'price decimal, ratio real, "takenAt" datetime, extra jsonb, mood text'
      })`,
    );
    await execute(`insert into "Reading" (id, serial, level, site, slot, price, ratio, mood) values
      (1, 7, 1, 'b', 1, 0.3, 0.30000000000000004, 'low'), (2, 7, 1, 'A\\b', 2, 0.1, 0.3, 'a_high'),
      (3, 7, 2, 'b', 2, 0.1, 1e20, 'calm'), (4, 7, null, 'A\\b', 1, null, 0.30000000000000004, null)`);
    if (isPostgres)
      await execute(`update "Reading" set price = price + (5 - id) * 1e-20, rough = (5 - id) / 2 * 0.1,
        day = date '2026-01-09' - id / 2, "takenAt" = timestamp '2026-01-01' - id / 2 * interval '1 ms',
        "exactAt" = timestamptz '2026-01-01Z' + (5 - id) * interval '1 microsecond'`);
  });

  it('selects the fields after an attribute with braces', async () => {
    const select = selectFor(prisma, 'Reading', mapper({ slot: integer }));
    expect(await prisma.reading.findFirst({ where: { id: 2 }, ...select })).toEqual({ slot: 2 });
  });

  it.each([
    ['ratio', [2, 1, 4, 3]],
    ...(isPostgres
      ? [
          ['price', [3, 2, 1, 4]],
          ['mood', [3, 1, 2, 4]],
          ['rough', [4, 2, 3, 1]],
          ['day', [4, 2, 3, 1]],
          ['takenAt', [4, 2, 3, 1]],
        ]
      : [['price', [2, 3, 1, 4]]]),
  ])('pages by %s', async (sort, ids) => {
    const found = readings(prisma, ['id', sort]).ids({ sort });
    const isDouble = sort === 'ratio' || !isPostgres;
    if (isDouble && (isBefore7 || prisma._clientVersion.startsWith('7.0.')))
      await expect(found).rejects.toThrow(`"${sort}": this Prisma rounds floats`);
    else expect(await found).toEqual(ids);
  });

  // Prisma 5 and 6.0 have no enums on SQLite.
  it.runIf(!isPostgres && prisma.reading.fields.mood.isEnum)(
    'pages by the stored text of an enum',
    async () => {
      expect(await readings(prisma, ['id', 'mood']).ids({ sort: 'mood' })).toEqual([2, 3, 1, 4]);
    },
  );

  it('breaks ties by a compound unique key, but not by a partial one', async () => {
    const items = await readings(prisma, ['serial', 'site', 'slot']).all({ sort: 'serial' });
    expect(items.map(({ site, slot }) => site + slot)).toEqual(['A\\b1', 'A\\b2', 'b1', 'b2']);
    await expect(readings(prisma, ['serial', 'site']).page({})).rejects.toThrow('Show "id"');
  });

  it.each([
    [{ OR: [] }, []],
    [{ AND: { slot: 1 } }, [1]],
    [{ AND: [{ slot: 2 }], site: { not: 'b' } }, []],
    [{ NOT: { id: 1 } }, [3]],
  ])('only narrows the where %j', async (where, ids) => {
    const list = readings(prisma, ['id', 'site']);
    expect(await list.ids({ filter: { site: 'b' } }, where)).toEqual(ids);
  });

  it('ignores case in a search, and takes a backslash as text', async () => {
    const filter = { site: { startsWith: 'a\\B' } };
    expect(await readings(prisma, ['id', 'site']).ids({ filter })).toEqual([2, 4]);
  });

  it('finds no NULL in a required column', async () => {
    const toPost = mapper({ id: integer, title: nullable(string) });
    const toQuery = listQuery(toPost, { filter: ['title'], paging: 'offset' });
    const totalFor = async (isNull) =>
      (await findPage(prisma, 'Post', toPost, toQuery({ filter: { title: { null: isNull } } })))
        .total;
    expect([await totalFor('true'), await totalFor('false')]).toEqual([
      0,
      await prisma.post.count(),
    ]);
  });

  it('sorts by a second field of an optional relation in either direction', async () => {
    const toPost = mapper({ id: integer, author: nullable({ id: integer, name: string }) });
    const toQuery = listQuery(toPost, { sort: ['author.id', 'author.name'] });
    for (const [sort, ids] of [
      ['author.name,author.id', [1, 3, undefined]],
      ['-author.name,-author.id', [3, 1, undefined]],
    ]) {
      const where = { OR: [{ authorId: null }, { author: { name: 'bo' } }] };
      const { items } = await findPage(prisma, 'Post', toPost, toQuery({ sort, size: 50 }), {
        where,
      });
      expect([...new Set(items.map(({ author }) => author?.id))]).toEqual(ids);
    }
  });

  it('works in a transaction, and through query extensions', async () => {
    const scoped = prisma.$extends({
      query: {
        reading: {
          $allOperations: ({ args, query }) =>
            query({ ...args, where: { ...args.where, slot: 2 } }),
        },
      },
    });
    expect(
      await scoped.$transaction((tx) => readings(tx, ['id', 'level']).ids({ sort: '-level' })),
    ).toEqual([3, 2]);
    expect((await readings(scoped, ['id'], { paging: 'offset' }).page({})).total).toBe(2);
  });

  it('selects a column that a result extension replaces, but does not compare it', async () => {
    const site = { needs: { site: true }, compute: (row) => `at ${row.site}` };
    const list = readings(prisma.$extends({ result: { reading: { site } } }), ['id', 'site']);
    expect((await list.all({}))[0]).toEqual({ id: 1, site: 'at b' });
    for (const sent of [{ sort: 'site' }, { filter: { site: 'at b' } }])
      await expect(list.page(sent)).rejects.toThrow('"site": a result extension replaces');
  });

  it('answers an integer past 32 bits, or refuses it', async () => {
    const page = readings(prisma, ['id']).page({ filter: { id: { gt: '2147483648' } } });
    if (isPostgres) await expect(page).rejects.toMatchObject({ status: 400 });
    else expect((await page).items).toEqual([]);
  });

  if (!isPostgres) return;

  it.each([
    ['exactAt', 'Timestamptz'],
    ['microAt', 'Timestamp'],
  ])('refuses a cursor over the microseconds of %s', async (sort, type) => {
    const page = readings(prisma, ['id', sort]).page({ sort });
    await expect(page).rejects.toThrow(TypeError);
    await expect(page).rejects.toThrow(`"${sort}": the column has microseconds`);
    await expect(page).rejects.toThrow(`@db.${type}(3), or use paging: 'offset'`);
  });

  it('filters by such a column, and sorts numbered pages by it', async () => {
    const list = readings(prisma, ['id', 'exactAt'], { paging: 'offset' });
    const filter = { exactAt: '2026-01-01T00:00:00.000Z' };
    const { items } = await list.page({ filter, sort: 'exactAt' });
    expect(items.map(({ id }) => id)).toEqual([4, 3, 2, 1]);
  });

  it('refuses a cursor with a time that Prisma would change', async () => {
    const list = readings(prisma, ['id', 'takenAt']);
    const { nextCursor } = await list.page({ sort: 'takenAt', size: 1 });
    const text = Buffer.from(nextCursor, 'base64url').toString().replace('.998Z', '.998001Z');
    const page = list.page({ sort: 'takenAt', after: Buffer.from(text).toString('base64url') });
    await expect(page).rejects.toMatchObject({ status: 400 });
  });

  it('refuses a value that a smallint cannot hold', async () => {
    const page = readings(prisma, ['id', 'level']).page({ filter: { level: '32768' } });
    await expect(page).rejects.toMatchObject({ status: 400 });
  });

  it('refuses a JSON column', async () => {
    const page = readings(prisma, ['id', 'extra']).page({ sort: 'extra' });
    await expect(page).rejects.toThrow('"extra", a column of type Json');
  });
});
