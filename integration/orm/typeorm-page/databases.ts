import { readFileSync } from 'node:fs';
import { PGlite } from '@electric-sql/pglite';
import { PGLiteSocketServer } from '@electric-sql/pglite-socket';
import * as current from 'typeorm';
import * as previous from 'typeorm03';
import { afterAll } from 'vitest';

// The install tests run on the oldest supported versions too.
const versionOf = (name) =>
  JSON.parse(
    readFileSync(new URL(`../../node_modules/${name}/package.json`, import.meta.url), 'utf8'),
  ).version;

export const setups = [
  [versionOf('typeorm'), 'postgres', current],
  [versionOf('typeorm'), 'sqlite', current],
  [versionOf('typeorm03'), 'postgres', previous],
  [versionOf('typeorm03'), 'sqlite', previous],
] as const;

/** Returns a function that opens an empty database. PostgreSQL starts once for the calling file. */
export function useDatabases() {
  let postgres, server;
  afterAll(async () => {
    await server?.stop();
    await postgres?.close();
  });

  async function emptyPostgres() {
    if (!postgres) {
      postgres = await PGlite.create();
      server = new PGLiteSocketServer({
        db: postgres,
        host: '127.0.0.1',
        port: 0,
        maxConnections: 4,
      });
      await server.start();
    }
    await postgres.exec('drop schema public cascade; create schema public');
    const url = `postgres://postgres@${server.getServerConn()}/postgres`;
    return { type: 'postgres', url, poolSize: 1, installExtensions: false };
  }

  /** Each entity is the options of a schema, or a function that returns a decorated class. */
  return async function open(orm, dialect, entities, options?) {
    // Both versions keep their metadata under one global name, each in its own form.
    delete globalThis.typeormMetadataArgsStorage;
    const queries: string[] = [];
    const ignore = () => {};
    const database = new orm.DataSource({
      ...(dialect === 'postgres' ? await emptyPostgres() : { type: 'sqljs' }),
      entities: entities.map((one) =>
        typeof one === 'function' ? one() : new orm.EntitySchema(one),
      ),
      logger: {
        logQuery: (sql) => queries.push(sql),
        logQueryError: ignore,
        logSchemaBuild: ignore,
        log: ignore,
      },
      ...options,
    });
    return { database: await database.initialize(), queries };
  };
}
