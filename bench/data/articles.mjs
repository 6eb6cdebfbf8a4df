import { PGlite } from '@electric-sql/pglite';
import { relations } from 'drizzle-orm';
import { integer, pgTable, text } from 'drizzle-orm/pg-core';
import { drizzle } from 'drizzle-orm/pglite';

const notes = (count) => Array.from({ length: count }, (_, index) => `note_${index}`);
const articleNotes = notes(27);
const authorNotes = notes(13);
const textColumns = (names) => Object.fromEntries(names.map((name) => [name, text()]));
const filled = (names) => names.map((name) => `repeat(md5(id::text), 3) as ${name}`).join(', ');

const authors = pgTable('authors', {
  id: integer().primaryKey(),
  name: text(),
  ...textColumns(authorNotes),
});

const articles = pgTable('articles', {
  id: integer().primaryKey(),
  title: text(),
  authorId: integer('author_id'),
  ...textColumns(articleNotes),
});

const articleRelations = relations(articles, ({ one }) => ({
  author: one(authors, { fields: [articles.authorId], references: [authors.id] }),
}));

/** Postgres in this process, with 1,000 articles of 30 columns by 100 authors of 15. */
export async function articleDatabase() {
  const client = new PGlite();
  await client.exec(`
    create table authors as
      select id, 'Author ' || id as name, ${filled(authorNotes)}
      from generate_series(1, 100) as id;
    create table articles as
      select id, 'Article ' || id as title, id % 100 + 1 as author_id, ${filled(articleNotes)}
      from generate_series(1, 1000) as id;
    alter table authors add primary key (id);
    alter table articles add primary key (id);
    analyze;
  `);
  return drizzle(client, { schema: { authors, articles, articleRelations } });
}
