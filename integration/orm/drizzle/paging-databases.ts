import { relations } from 'drizzle-orm';
import { defineRelations } from 'drizzle-orm-1';
import * as pgV1 from 'drizzle-orm-1/pg-core';
import { drizzle as pgliteV1 } from 'drizzle-orm-1/pglite';
import { drizzle as sqlJsV1 } from 'drizzle-orm-1/sql-js';
import * as sqliteV1 from 'drizzle-orm-1/sqlite-core';
import * as pgV0 from 'drizzle-orm/pg-core';
import { drizzle as pgliteV0 } from 'drizzle-orm/pglite';
import * as sqliteV0 from 'drizzle-orm/sqlite-core';
import { drizzle as sqliteProxyV0 } from 'drizzle-orm/sqlite-proxy';
import initSqlJs from 'sql.js';
import { postgres } from './databases';

const SQLite = (await initSqlJs()).Database;
// Starting PostgreSQL is slow, so each user gets a schema of its own in one database.
let schemas = 0;

/** 0.45 and 1.0 declare relations differently. `links` has rows of `[table, name, from, target, to, isList]`. */
function configOf(version, tables, links) {
  const names = [...new Set(links.map(([table]) => table))];
  const each = (table, declare) =>
    Object.fromEntries(
      links.filter(([name]) => name === table).map(([, key, ...rest]) => [key, declare(...rest)]),
    );
  if (version === '1.0') {
    const declare = (r, table) => (from, target, to, isList) =>
      r[isList ? 'many' : 'one'][target]({ from: r[table][from], to: r[target][to] });
    const all = (r) =>
      Object.fromEntries(names.map((name) => [name, each(name, declare(r, name))]));
    return { relations: defineRelations(tables, all) };
  }
  const declared = names.map((name) => [
    `${name}Relations`,
    relations(tables[name], ({ one, many }) =>
      each(name, (from, target, to, isList) =>
        isList
          ? many(tables[target])
          : one(tables[target], { fields: [tables[name][from]], references: [tables[target][to]] }),
      ),
    ),
  ]);
  return { schema: { ...tables, ...Object.fromEntries(declared) }, casing: 'snake_case' };
}

/** An empty database. Its SQL names come from `casing`, so `define` need not write them. */
export function openDatabase(version, dialect, define, links = []) {
  const queries = [];
  const logger = { logQuery: (sql, parameters) => queries.push({ sql, parameters }) };
  const isV1 = version === '1.0';

  if (dialect === 'postgres') {
    const name = `paging_${++schemas}`;
    const core = isV1 ? pgV1 : pgV0;
    const { table } = isV1 ? pgV1.snakeCase.schema(name) : pgV0.pgSchema(name);
    const tables = define({ ...core, table });
    const config = { client: postgres, logger, ...configOf(version, tables, links) };
    const execute = (sql) =>
      postgres.exec(
        `create schema if not exists ${name}; set search_path = ${name}; ${sql}; reset search_path`,
      );
    return { db: (isV1 ? pgliteV1 : pgliteV0)(config), tables, queries, execute, client: postgres };
  }

  const client = new SQLite();
  const core = isV1 ? sqliteV1 : sqliteV0;
  const tables = define({ ...core, table: isV1 ? sqliteV1.snakeCase.table : sqliteV0.sqliteTable });
  const config = { logger, ...configOf(version, tables, links) };
  // The sql.js driver of Drizzle 0.45 does not decode the rows of `db.query`.
  const ask = async (sql, parameters) => ({ rows: client.exec(sql, parameters)[0]?.values ?? [] });
  // The proxy driver reads `schema` from its second argument, and `casing` from its third.
  const db = isV1 ? sqlJsV1(client, config) : sqliteProxyV0(ask, config, config);
  return { db, tables, queries, execute: (sql) => client.run(sql), client };
}
