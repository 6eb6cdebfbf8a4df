import { PGlite } from '@electric-sql/pglite';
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

const statements = (archivedUsers) => `
  create table users (password_hash text, id integer primary key, full_name text, bio text);
  create table ${archivedUsers} (id integer primary key, reason text);
  create table blog_posts (id integer primary key, title text, meta json, author_id integer, editor_id integer);
  create table comments (id integer primary key, body text, post_id integer, author_id integer);
  create table tags (id integer primary key, label text);
  create table post_tags (post_id integer, tag_id integer);
  insert into users values ('secret', 1, 'Ada', 'Counts'), ('secret', 2, 'Bo', null);
  insert into ${archivedUsers} values (1, 'Moved');
  insert into blog_posts values (1, 'One', '{"seo":{"slug":"one"}}', 1, 2), (2, 'Two', '{"seo":{"slug":"two"}}', 2, null);
  insert into comments values (1, 'Good', 1, 2), (2, null, 1, 1);
  insert into tags values (1, 'news'), (2, 'tips');
  insert into post_tags values (1, 1), (1, 2);
`;

function tablesOf({ table, archive, json, integer, text }) {
  const id = () => integer().primaryKey();
  return {
    users: table('users', {
      passwordHash: text('password_hash'),
      id: id(),
      name: text('full_name'),
      bio: text(),
    }),
    archivedUsers: archive({ id: id(), reason: text() }),
    posts: table('blog_posts', {
      id: id(),
      title: text(),
      meta: json(),
      authorId: integer('author_id'),
      editorId: integer('editor_id'),
    }),
    comments: table('comments', {
      id: id(),
      body: text(),
      postId: integer('post_id'),
      authorId: integer('author_id'),
    }),
    tags: table('tags', { id: id(), label: text() }),
    postTags: table('post_tags', { postId: integer('post_id'), tagId: integer('tag_id') }),
  };
}

// In Postgres, `users` and `archivedUsers` have one SQL name, in two schemas.
const pgTables = (pg) =>
  tablesOf({
    ...pg,
    table: pg.pgTable,
    archive: (columns) => pg.pgSchema('archive').table('users', columns),
  });

const sqliteTables = (sqlite) =>
  tablesOf({
    ...sqlite,
    table: sqlite.sqliteTable,
    archive: (columns) => sqlite.sqliteTable('archived_users', columns),
    json: () => sqlite.text({ mode: 'json' }),
  });

function schemaV0(tables) {
  const { users, archivedUsers, posts, comments } = tables;
  const by = (field, target) => ({ fields: [field], references: [target.id] });
  return {
    ...tables,
    ofPosts: relations(posts, ({ one, many }) => ({
      author: one(users, by(posts.authorId, users)),
      editor: one(users, by(posts.editorId, users)),
      archivedAuthor: one(archivedUsers, by(posts.authorId, archivedUsers)),
      comments: many(comments),
    })),
    ofComments: relations(comments, ({ one }) => ({
      post: one(posts, by(comments.postId, posts)),
      author: one(users, by(comments.authorId, users)),
    })),
  };
}

const relationsV1 = (tables) =>
  defineRelations(tables, (r) => ({
    posts: {
      author: r.one.users({ from: r.posts.authorId, to: r.users.id }),
      editor: r.one.users({ from: r.posts.editorId, to: r.users.id }),
      archivedAuthor: r.one.archivedUsers({ from: r.posts.authorId, to: r.archivedUsers.id }),
      comments: r.many.comments(),
      tags: r.many.tags({
        from: r.posts.id.through(r.postTags.postId),
        to: r.tags.id.through(r.postTags.tagId),
      }),
    },
    comments: {
      post: r.one.posts({ from: r.comments.postId, to: r.posts.id }),
      author: r.one.users({ from: r.comments.authorId, to: r.users.id }),
    },
  }));

// In memory, and never closed: the test files of one process share them.
export const postgres = new PGlite();
await postgres.exec(`create schema archive; ${statements('archive.users')}`);
const sqlite = new (await initSqlJs()).Database();
sqlite.run(statements('archived_users'));

// The sql.js driver of Drizzle 0.45 does not decode the rows of `db.query`, so its proxy driver is used.
async function askSqlite(sql, parameters, method) {
  const rows = sqlite.exec(sql, parameters)[0]?.values ?? [];
  return { rows: method === 'get' ? rows[0] : rows };
}

export const databases = {
  '0.45 on Postgres': pgliteV0({ client: postgres, schema: schemaV0(pgTables(pgV0)) }),
  '0.45 on SQLite': sqliteProxyV0(askSqlite, { schema: schemaV0(sqliteTables(sqliteV0)) }),
  '1.0 on Postgres': pgliteV1({ client: postgres, relations: relationsV1(pgTables(pgV1)) }),
  '1.0 on SQLite': sqlJsV1(sqlite, { relations: relationsV1(sqliteTables(sqliteV1)) }),
};
