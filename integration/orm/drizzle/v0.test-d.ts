import { integer as whole, mapper, narrow, typed } from '@remold/core';
import { MapResponse } from '@remold/nest';
import { listQuery, pageOf } from '@remold/orm';
import { findPage, selectFor } from '@remold/orm/drizzle';
import { eq, relations } from 'drizzle-orm';
import { integer, jsonb, pgTable, text } from 'drizzle-orm/pg-core';
import { drizzle } from 'drizzle-orm/pglite';
import { expectTypeOf } from 'vitest';

export const users = pgTable('app_users', {
  passwordHash: text('password_hash').notNull(),
  id: integer().primaryKey(),
  name: text('full_name').notNull(),
  bio: text(),
});

export const posts = pgTable('blog_posts', {
  id: integer().primaryKey(),
  title: text().notNull(),
  meta: jsonb().$type<{ seo: { slug: string } }>().notNull(),
  authorId: integer('author_id').notNull(),
  editorId: integer('editor_id'),
});

export const comments = pgTable('comments', {
  id: integer().primaryKey(),
  body: text().notNull(),
  postId: integer('post_id').notNull(),
});

const ofUsers = relations(users, ({ many }) => ({ posts: many(posts) }));
const ofPosts = relations(posts, ({ one, many }) => ({
  author: one(users, { fields: [posts.authorId], references: [users.id] }),
  editor: one(users, { fields: [posts.editorId], references: [users.id] }),
  comments: many(comments),
}));
const db = drizzle({ schema: { users, posts, comments, ofUsers, ofPosts } });
const where = eq(posts.id, 1);

type User = typeof users.$inferSelect & { posts: Post[] };
type Post = typeof posts.$inferSelect & {
  author: User;
  editor: User | null;
  comments: (typeof comments.$inferSelect)[];
};
interface Teaser {
  id: number;
  meta: { seo: { slug: string } };
  editor: { name: string } | null;
  comments: readonly { body: string }[];
}

const untyped = mapper({ id: 'id', author: 'author.name' });
const loose = typed<Post>().mapper({ id: 'id', author: 'author.name' });
const strict = typed.strict<Post>().mapper({ id: 'id', author: 'author.name' });
const viewed = typed.strict<Post>().context<{ role: string }>().mapper({ id: 'id' });
const narrowed = narrow(strict, { fields: 'id' });
const toTeaser = typed.strict<Teaser>().mapper({ slug: 'meta.seo.slug' });
const toWrong = typed.strict<{ id: string }>().mapper({ id: 'id' });

// The rows are the mapper's input.
untyped.many(await db.query.posts.findMany({ where, ...selectFor(db, 'posts', untyped) }));
loose.many(await db.query.posts.findMany({ where, ...selectFor(db, 'posts', loose) }));
strict.many(await db.query.posts.findMany({ where, ...selectFor(db, 'posts', strict) }));
strict.many(await db.query.posts.findMany(selectFor(db, 'posts', strict.many)));
narrowed.many(await db.query.posts.findMany({ where, ...selectFor(db, 'posts', narrowed) }));
viewed
  .withContext({ role: '' })
  .many(await db.query.posts.findMany(selectFor(db, 'posts', viewed)));
await db.transaction(async (tx) =>
  strict.many(await tx.query.posts.findMany(selectFor(tx, 'posts', strict))),
);

// A relation can be given an order and a limit.
const selection = selectFor(db, 'posts', toTeaser);
toTeaser.many(
  await db.query.posts.findMany({
    ...selection,
    with: {
      ...selection.with,
      comments: { ...selection.with.comments, orderBy: ({ id }) => id, limit: 3 },
    },
  }),
);

// They have what its Source names, with the types of the table.
export const teasers = await db.query.posts.findMany({
  where,
  ...selectFor(db, 'posts', toTeaser),
});
expectTypeOf(teasers).branded.toEqualTypeOf<
  { id: number; meta: Teaser['meta']; editor: Teaser['editor']; comments: { body: string }[] }[]
>();
export const unknowns = await db.query.posts.findMany(selectFor(db, 'posts', untyped));
expectTypeOf<keyof (typeof unknowns)[number]>().toBeNever();
// @ts-expect-error The column is a number.
toWrong.many(await db.query.posts.findMany(selectFor(db, 'posts', toWrong)));
// @ts-expect-error These rows were selected for another mapper.
strict.many(teasers);

// @ts-expect-error The table is named as in db.query.
selectFor(db, 'blog_posts', strict);
const bare = drizzle('memory://');
// @ts-expect-error This database has no tables.
selectFor(bare, 'posts', strict);

export class Posts {
  @MapResponse(strict)
  list() {
    return db.query.posts.findMany({ where, ...selectFor(db, 'posts', strict) });
  }

  @MapResponse(toTeaser)
  async one() {
    return db.query.posts.findFirst({ where, ...selectFor(db, 'posts', toTeaser) });
  }

  // @ts-expect-error These rows were selected for another mapper.
  @MapResponse(strict)
  other() {
    return db.query.posts.findMany({ where, ...selectFor(db, 'posts', toTeaser) });
  }
}

export async function pages() {
  const toItem = typed.strict<Teaser>().mapper({ id: whole });
  const query = listQuery(toItem, { sort: ['id'] })({});
  const page = await findPage(db, 'posts', toItem, query, { where });
  expectTypeOf(page.nextCursor).toEqualTypeOf<string | null>();
  expectTypeOf(page.items[0]!.id).toEqualTypeOf<number>();
  pageOf(toItem)(page);
  pageOf(toItem)(await findPage(db, 'posts', pageOf(toItem), query));

  const numbered = listQuery(toItem, { paging: 'offset' })({});
  expectTypeOf((await findPage(db, 'posts', toItem, numbered)).total).toEqualTypeOf<number>();

  await findPage(db, 'posts', toItem, query, { where: (row, { gt }) => gt(row.id, 1) });
  // @ts-expect-error This is no `where` of the table.
  await findPage(db, 'posts', toItem, query, { where: { id: 1 } });
  // @ts-expect-error There is no such table.
  await findPage(db, 'lost', toItem, query);
}
