import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { PGlite } from '@electric-sql/pglite';
import { PGLiteSocketServer } from '@electric-sql/pglite-socket';
import pg from 'pg';
import { adapterFor, adapterForPool, PostgresClient, SqliteClient } from './client';

function connect(Client, adapter, release) {
  const prisma = new Client({ adapter, log: [{ emit: 'event', level: 'query' }] });
  const queries: string[] = [];
  prisma.$on('query', ({ query }) => queries.push(query));
  const execute = (sql) => prisma.$executeRawUnsafe(sql);
  return { prisma, queries, execute, close: () => prisma.$disconnect().then(release) };
}

export async function openPostgres() {
  const db = await PGlite.create();
  const server = new PGLiteSocketServer({ db, host: '127.0.0.1', port: 0 });
  await server.start();
  // PGlite has one connection, and may refuse a new one while the last is closing.
  const pool = new pg.Pool({
    connectionString: `postgres://postgres@${server.getServerConn()}/postgres`,
    max: 1,
    idleTimeoutMillis: 0,
  });
  return connect(PostgresClient, adapterForPool(pool), async () => {
    await pool.end();
    await server.stop();
    await db.close();
  });
}

export function openSqlite() {
  const folder = mkdtempSync(join(tmpdir(), 'remold-prisma-'));
  const adapter = adapterFor(`file:${join(folder, 'test.db')}`);
  return connect(SqliteClient, adapter, () => rmSync(folder, { recursive: true }));
}
