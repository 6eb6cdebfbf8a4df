import { PGlite } from '@electric-sql/pglite';
import { integer, pgTable, text, timestamp } from 'drizzle-orm/pg-core';
import { drizzle } from 'drizzle-orm/pglite';

export const events = pgTable('events', {
  id: integer().primaryKey(),
  title: text().notNull(),
  createdAt: timestamp('created_at', { withTimezone: true }).notNull(),
});

/** Postgres in this process, with an index on time and id. Three events share each time. */
export async function eventDatabase(rows) {
  const client = new PGlite();
  await client.exec(`
    create table events (id integer primary key, title text not null, created_at timestamptz not null);
    insert into events
      select id, 'Event ' || id, timestamptz '2026-01-01 00:00Z' + id / 3 * interval '1.000001 second'
      from generate_series(1, ${rows}) as id;
    create index on events (created_at, id);
    analyze;
  `);
  return drizzle(client, { schema: { events } });
}
