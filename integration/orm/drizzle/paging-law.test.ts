import { findPage } from '@remold/orm/drizzle';
import { sql } from 'drizzle-orm';
import { describe } from 'vitest';
import { describePaging } from '../paging-law';
import { openDatabase } from './paging-databases';

const STATES = ['A', 'D', 'X'];

const typesOf = {
  postgres: (pg) => ({
    state: pg.pgEnum('post_state', STATES),
    bigint: () => pg.bigint({ mode: 'bigint' }),
    instant: () => pg.timestamp({ withTimezone: true }),
  }),
  sqlite: ({ integer, text }) => ({
    state: () => text({ enum: STATES }),
    bigint: integer,
    instant: () => integer({ mode: 'timestamp_ms' }),
    boolean: () => integer({ mode: 'boolean' }),
    uuid: text,
  }),
};

function tablesOf({ table, primaryKey, integer, text, state, bigint, instant, boolean, uuid }) {
  const id = () => integer().primaryKey();
  return {
    teams: table('teams', { id: id(), name: text().notNull() }),
    authors: table('authors', {
      id: id(),
      name: text().notNull(),
      passwordHash: text().notNull(),
      teamId: integer(),
    }),
    posts: table('posts', {
      id: id(),
      title: text().notNull(),
      subtitle: text(),
      state: state().notNull(),
      score: integer(),
      views: bigint().notNull(),
      pinned: boolean().notNull(),
      createdAt: instant().notNull(),
      closedAt: instant(),
      tenantId: integer().notNull(),
      authorId: integer(),
    }),
    comments: table('comments', { id: id(), body: text().notNull(), postId: integer().notNull() }),
    votes: table(
      'votes',
      { postId: integer().notNull(), serial: bigint().notNull(), weight: integer() },
      ({ postId, serial }) => [primaryKey({ columns: [postId, serial] })],
    ),
    invites: table('invites', {
      id: id(),
      code: uuid().notNull().unique(),
      uses: integer().notNull(),
    }),
  };
}

const LINKS = [
  ['posts', 'author', 'authorId', 'authors', 'id'],
  ['posts', 'comments', 'id', 'comments', 'postId', true],
  ['comments', 'post', 'postId', 'posts', 'id'],
  ['authors', 'team', 'teamId', 'teams', 'id'],
];

// The SQL is the same under each engine, so one run is enough.
describe.skipIf(process.env.ENGINE === 'closures').each([
  ['0.45', 'postgres'],
  ['0.45', 'sqlite'],
  ['1.0', 'postgres'],
  ['1.0', 'sqlite'],
])('Drizzle %s on %s', (version, dialect) => {
  const define = (core) => tablesOf({ ...core, ...typesOf[dialect](core) });
  const { db, tables, queries, execute } = openDatabase(version, dialect, define, LINKS);
  const whereOf = ([a, b]) =>
    version === '1.0'
      ? { OR: [{ tenantId: a }, { tenantId: b }] }
      : sql`${tables.posts.tenantId} = ${a} or ${tables.posts.tenantId} = ${b}`;

  describePaging({
    dialect,
    execute,
    findPage: (table, mapper, query, tenants) =>
      findPage(db, table, mapper, query, tenants && { where: whereOf(tenants) }),
    queryCount: () => queries.length,
    // sql.js returns every integer as a double.
    largeBigints: dialect === 'postgres',
    runs: 24,
  });
});
