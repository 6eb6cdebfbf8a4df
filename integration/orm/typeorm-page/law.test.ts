import { findPage } from '@remold/orm/typeorm';
import { afterAll, beforeAll, describe } from 'vitest';
import { describePaging } from '../paging-law';
import { setups, useDatabases } from './databases';

function entitiesFor(dialect) {
  const isPostgres = dialect === 'postgres';
  const time = isPostgres ? 'timestamptz' : 'datetime';
  const id = { type: 'integer', primary: true };
  const toOne = (target, name) => ({ type: 'many-to-one', target, joinColumn: { name } });
  return [
    { name: 'teams', columns: { id, name: { type: 'text' } } },
    {
      name: 'authors',
      columns: {
        id,
        name: { type: 'text' },
        passwordHash: { type: 'text', name: 'password_hash' },
      },
      relations: { team: toOne('teams', 'team_id') },
    },
    {
      name: 'posts',
      columns: {
        id,
        title: { type: 'text' },
        subtitle: { type: 'text', nullable: true },
        state: { type: isPostgres ? 'enum' : 'simple-enum', enum: ['A', 'D', 'X'] },
        score: { type: 'integer', nullable: true },
        views: { type: 'bigint' },
        pinned: { type: 'boolean' },
        createdAt: { type: time, name: 'created_at' },
        closedAt: { type: time, name: 'closed_at', nullable: true },
        tenantId: { type: 'integer', name: 'tenant_id' },
      },
      relations: {
        author: toOne('authors', 'author_id'),
        comments: { type: 'one-to-many', target: 'comments', inverseSide: 'post' },
      },
    },
    {
      name: 'comments',
      columns: { id, body: { type: 'text' } },
      relations: { post: toOne('posts', 'post_id') },
    },
    {
      name: 'votes',
      columns: {
        postId: { ...id, name: 'post_id' },
        serial: { type: 'bigint', primary: true },
        weight: { type: 'integer', nullable: true },
      },
    },
    {
      name: 'invites',
      columns: { id, code: { type: 'uuid', unique: true }, uses: { type: 'integer' } },
    },
  ];
}

const open = useDatabases();

describe.each(setups)('TypeORM %s on %s', (_, dialect, orm) => {
  let database, queries;
  beforeAll(async () => {
    ({ database, queries } = await open(orm, dialect, entitiesFor(dialect)));
  }, 60_000);
  afterAll(() => database.destroy());

  describePaging({
    dialect,
    execute: (sql) => database.query(sql),
    findPage: (table, mapper, query, tenants) =>
      findPage(database.getRepository(table), mapper, query, {
        where: tenants?.map((tenantId) => ({ tenantId })),
      }),
    queryCount: () => queries.length,
    sqliteTime: (date) => `'${date.toISOString().replace('T', ' ').replace('Z', '')}'`,
    largeBigints: dialect === 'postgres',
    runs: 12,
  });
});
