import {
  asIs,
  computed,
  constant,
  each,
  load,
  mapper,
  narrow,
  nullable,
  onRequest,
  string,
  visibleIf,
} from '@remold/core';
import { selectableFields } from '@remold/core/adapter';
import { selectFor } from '@remold/orm/drizzle';
import { defineRelations, defineRelationsPart } from 'drizzle-orm-1';
import * as pgV1 from 'drizzle-orm-1/pg-core';
import { drizzle as pgliteV1 } from 'drizzle-orm-1/pglite';
import { drizzle as pgliteV0 } from 'drizzle-orm/pglite';
import { describe, expect, test } from 'vitest';
import { databases, postgres } from './databases';

const orderBy = ({ id }) => id;
const toPost = mapper({ title: 'title', author: 'author.name' });

describe.each(Object.entries(databases))('Drizzle %s', (name, db) => {
  const query = (step, options) =>
    db.query.posts.findMany({ orderBy, ...selectFor(db, 'posts', step, options) });
  const rowsFor = (template) => query(mapper(template));

  test('fetches only what the mapper reads, by the names in TypeScript', async () => {
    expect(await query(toPost)).toEqual([
      { title: 'One', author: { name: 'Ada' } },
      { title: 'Two', author: { name: 'Bo' } },
    ]);
    const { sql } = query(toPost).toSQL();
    expect(sql).toContain('full_name');
    expect(sql).not.toMatch(/password_hash|bio|meta|comments/);
  });

  test('leaves out the relation that a narrowed mapper does not read', async () => {
    expect(await query(narrow(toPost, { fields: 'title' }))).toEqual([
      { title: 'One' },
      { title: 'Two' },
    ]);
  });

  test('fetches no column of a table of which only a relation is read', async () => {
    expect(await rowsFor({ author: 'author.name' })).toEqual([
      { author: { name: 'Ada' } },
      { author: { name: 'Bo' } },
    ]);
  });

  test('fetches the primary key where nothing is read, at any level', async () => {
    const nothing = { kind: constant('row') };
    expect(await rowsFor(nothing)).toEqual([{ id: 1 }, { id: 2 }]);
    expect(await rowsFor({ count: 'comments.length' })).toEqual([
      { comments: [{ id: 1 }, { id: 2 }] },
      { comments: [] },
    ]);
    expect(
      await db.query.users.findMany({ orderBy, ...selectFor(db, 'users', mapper(nothing)) }),
    ).toEqual([{ id: 1 }, { id: 2 }]);
  });

  test('fetches the first column where nothing is read and there is no primary key', async () => {
    const selection = selectFor(db, 'postTags', mapper({ kind: constant('link') }));
    expect(await db.query.postTags.findMany(selection)).toEqual([{ postId: 1 }, { postId: 1 }]);
  });

  test('fetches a JSON column whole', async () => {
    expect(await rowsFor({ slug: 'meta.seo.slug' })).toEqual([
      { meta: { seo: { slug: 'one' } } },
      { meta: { seo: { slug: 'two' } } },
    ]);
  });

  test('tells a related row whose columns are all null from no row', async () => {
    expect(await rowsFor({ editor: nullable({ bio: nullable(asIs) }) })).toEqual([
      { editor: { bio: null } },
      { editor: null },
    ]);
  });

  test('fetches the columns of a relation that is taken whole, and goes no deeper', async () => {
    const [{ comments }] = await rowsFor({ comments: asIs });
    expect(comments[0]).toEqual({ id: 1, body: 'Good', postId: 1, authorId: 2 });
  });

  const isByAda = (comment) => comment.author?.name === 'Ada';
  const lacksAda = (post) => !post.comments.some(isByAda);

  test.each([
    (reads) => ({ title: visibleIf(lacksAda, string, { reads }) }),
    (reads) => visibleIf.all(lacksAda, { title: string }, { reads }),
    (reads) => ({ title: computed((_, post) => lacksAda(post), { reads }) }),
  ])(
    'refuses reads that end at a row with relations, and takes its columns (%#)',
    async (templateFor) => {
      for (const path of ['comments', 'comments[*]', 'comments[0]', 'comments[*].post']) {
        const select = () => rowsFor({ count: 'comments.length', ...templateFor([path]) });
        expect(select).toThrow(TypeError);
        expect(select).toThrow(/"title".*all of "comments.*author.*'comments\[\*\].user.role'/);
      }
      const full = await db.query.posts.findMany({
        orderBy,
        with: { comments: { with: { author: true } } },
      });
      // A user has no relation and no hidden column, so a path may end there.
      for (const path of ['comments[*].author.name', 'comments[*].author']) {
        const toTitle = mapper(templateFor([path]));
        expect(toTitle.many(await query(toTitle))).toEqual(toTitle.many(full));
      }
    },
  );

  test('refuses reads that end at the rows of a page', () => {
    for (const path of ['page', 'page.items', 'page.items[*]']) {
      const toPage = mapper({ size: computed(() => 1, { reads: [path] }) });
      expect(() => query(toPage, { at: 'page.items' })).toThrow(/"size".*whole rows/);
    }
  });

  test('filters a list by a nested relation in a computed field', async () => {
    const toOthers = mapper({
      count: computed((_, post) => post.comments.length, { reads: ['comments.length'] }),
      comments: computed((_, post) => post.comments.filter((comment) => !isByAda(comment)), {
        reads: ['comments[*].body', 'comments[*].author.name'],
        as: each({ body: string, by: ['author.name', string] }),
      }),
    });
    expect(toOthers.many(await query(toOthers))).toEqual([
      { count: 2, comments: [{ body: 'Good', by: 'Bo' }] },
      { count: 0, comments: [] },
    ]);
  });

  test('serves the fields on request of a loaded row, if the loader includes them', async () => {
    const toUser = mapper({ id: 'id', name: string, bio: onRequest(nullable(string)) });
    const toFullUser = narrow(toUser, { include: selectableFields(toUser).onRequest });
    const users = load(() => db.query.users.findMany(selectFor(db, 'users', toFullUser)), {
      by: 'id',
    });
    const toAuthor = mapper({ author: ['authorId', users, toUser] });
    expect(await toAuthor.async({ authorId: 1 })).toEqual({ author: { id: 1, name: 'Ada' } });
    expect(await narrow(toAuthor, { include: 'author.bio' }).async({ authorId: 1 })).toEqual({
      author: { id: 1, name: 'Ada', bio: 'Counts' },
    });
  });

  test('tells apart two tables of users', async () => {
    const [row] = await rowsFor({ name: 'author.name', reason: 'archivedAuthor.reason' });
    expect(row).toEqual({ author: { name: 'Ada' }, archivedAuthor: { reason: 'Moved' } });
    expect(() => rowsFor({ name: 'archivedAuthor.name' })).toThrow(
      'archivedUsers has no such column',
    );
  });

  test.runIf(name.startsWith('1.0'))('follows a relation through a junction table', async () => {
    expect(await rowsFor({ tags: each({ label: 'label' }) })).toEqual([
      { tags: [{ label: 'news' }, { label: 'tips' }] },
      { tags: [] },
    ]);
  });

  test('leaves a virtual that needs nothing to the extras of the query', async () => {
    const toLoud = mapper({ id: 'id', loud: 'loud' });
    const extras = name.startsWith('1.0')
      ? { loud: ({ title }, { sql }) => sql`upper(${title})` }
      : ({ title }, { sql }) => ({ loud: sql`upper(${title})`.as('loud') });
    const selection = selectFor(db, 'posts', toLoud, { virtual: { loud: [] } });
    expect(await db.query.posts.findFirst({ orderBy, extras, ...selection })).toEqual({
      id: 1,
      loud: 'ONE',
    });
  });

  test('takes a transaction for the database', async () => {
    const inside = (tx) => tx.query.posts.findMany({ orderBy, ...selectFor(tx, 'posts', toPost) });
    // A transaction of sql.js cannot wait.
    const rows = await db.transaction((tx) =>
      name === '1.0 on SQLite' ? inside(tx).sync() : inside(tx),
    );
    expect(rows).toEqual(await query(toPost));
  });

  test('gives each caller a selection of its own', () => {
    const first = selectFor(db, 'posts', toPost);
    first.columns.meta = first.with.author.columns.passwordHash = true;
    expect(selectFor(db, 'posts', toPost)).toEqual({
      columns: { title: true },
      with: { author: { columns: { name: true }, with: {} } },
    });
  });

  test('refuses an unknown column, and names the near one', () => {
    expect(() => rowsFor({ by: 'author.nmae' })).toThrow(
      /"by" reads "author.nmae".*Did you mean "name"/,
    );
    expect(() => rowsFor({ by: 'author_id' })).toThrow('Did you mean "authorId"?');
  });

  test('refuses an unknown table', () => {
    expect(() => selectFor(db, 'post', toPost)).toThrow(
      new TypeError('db.query has no table "post". Did you mean "posts"?'),
    );
    expect(() => selectFor(db, 'constructor', toPost)).toThrow(/It has: .*posts/);
    expect(() => selectFor(db, db.query.posts, toPost)).toThrow("needs the table's name");
  });
});

test.each([
  ['0.45', pgliteV0],
  ['1.0', pgliteV1],
])('Drizzle %s without a schema is told to give one', (_, drizzle) => {
  expect(() => selectFor(drizzle({ client: postgres }), 'posts', toPost)).toThrow(
    'This database knows no tables',
  );
});

test('refuses what is no Drizzle database', () => {
  for (const db of [undefined, postgres])
    expect(() => selectFor(db, 'posts', toPost)).toThrow('needs a database or a transaction');
});

test('selects from a view in Drizzle 1.0', async () => {
  await postgres.exec('create view names as select id, full_name from users');
  const names = pgV1
    .pgView('names', { id: pgV1.integer(), name: pgV1.text('full_name') })
    .existing();
  const db = pgliteV1({ client: postgres, relations: defineRelations({ names }) });
  const selection = selectFor(db, 'names', mapper({ name: 'name' }));
  expect(await db.query.names.findMany({ orderBy, ...selection })).toEqual([
    { name: 'Ada' },
    { name: 'Bo' },
  ]);
});

test('names a relation to a table that the database was not given, once it is read', () => {
  const users = pgV1.pgTable('users', { id: pgV1.integer() });
  const posts = pgV1.pgTable('posts', { id: pgV1.integer(), authorId: pgV1.integer() });
  const relations = defineRelationsPart({ users, posts }, (r) => ({
    posts: { author: r.one.users({ from: r.posts.authorId, to: r.users.id }) },
  }));
  const db = pgliteV1({ client: postgres, relations });
  expect(selectFor(db, 'posts', mapper({ id: 'id' })).columns).toEqual({ id: true });
  expect(() => selectFor(db, 'posts', mapper({ by: 'author.id' }))).toThrow(
    'The relation "posts.author" leads to a table',
  );
});
