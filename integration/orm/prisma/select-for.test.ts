import {
  asIs,
  computed,
  constant,
  each,
  lazy,
  mapper,
  narrow,
  nullable,
  optional,
  visibleIf,
} from '@remold/core';
import { selectFor } from '@remold/orm/prisma';
import { afterAll, describe, expect, it } from 'vitest';
import { checkLaw, type Table } from '../law';
import { extend, openDatabase } from './database';

const { prisma, unguarded, queries, close } = await openDatabase();
const extended = extend(prisma);
afterAll(close);

async function mapped(client, model, template, options?) {
  const toModel = mapper(template);
  queries.length = 0;
  const select = selectFor(client, model, toModel, options);
  return toModel.many(await client[model.toLowerCase()].findMany(select));
}

describe('the law', () => {
  const schema: Record<string, Table> = {
    User: {
      columns: ['id', 'first', 'last'],
      hidden: ['passwordHash', '_count.posts'],
      one: { profile: 'Profile' },
      many: { posts: 'Post' },
    },
    Profile: { columns: ['userId', 'bio'], one: { user: 'User' } },
    Post: {
      columns: ['id', 'title', 'body', 'hidden', 'createdAt', 'authorId'],
      json: { meta: ['seo.slug', 'tags', 'tags.length'] },
      hidden: ['_count.comments', '_count.labels'],
      one: { author: 'User' },
      many: { comments: 'Comment', labels: 'Label' },
    },
    Comment: {
      columns: ['id', 'text', 'postId', 'parentId'],
      hidden: ['_count.replies'],
      one: { post: 'Post', parent: 'Comment' },
      many: { replies: 'Comment' },
    },
    Label: { columns: ['postId', 'name', 'note', 'kind'], one: { post: 'Post' } },
  };
  const extras = ['fullName', 'greeting', 'kind', 'hashLength'];
  const extendedSchema = {
    ...schema,
    User: { ...schema.User, columns: [...schema.User.columns, ...extras] },
  };

  function everything(name, depth) {
    const { one, many } = schema[name];
    const relations = depth ? Object.entries({ ...one, ...many }) : [];
    const include = Object.fromEntries(
      relations.map(([key, target]) => [key, everything(target, depth - 1)]),
    );
    return {
      include: { ...include, ...(many && { _count: true }) },
      ...(name === 'User' && { omit: { passwordHash: false } }),
    };
  }

  it.each([
    ['Post', 'a plain', prisma, schema],
    ['User', 'a plain', prisma, schema],
    ['Post', 'an extended', extended, extendedSchema],
    ['User', 'an extended', extended, extendedSchema],
  ])('holds for %s on %s client', (table, _, client, schema) => {
    const rows = client[table.toLowerCase()];
    const orderBy = { id: 'asc' };
    return checkLaw({
      schema,
      table,
      fetchFull: () => rows.findMany({ orderBy, ...everything(table, 2) }),
      fetchSelected: (toModel) => rows.findMany({ orderBy, ...selectFor(client, table, toModel) }),
    });
  });
});

describe('what is fetched', () => {
  it('is only what a narrowed mapper reads', async () => {
    const toPost = mapper({
      id: 'id',
      title: 'title',
      author: ['author', nullable({ name: 'first' })],
    });
    queries.length = 0;
    await prisma.post.findMany(selectFor(prisma, 'Post', narrow(toPost, { fields: 'id' })));
    expect(queries).toEqual([expect.stringMatching(/^SELECT `main`.`Post`.`id` FROM/)]);
  });

  it('is a key where nothing is read, since Prisma refuses an empty select', async () => {
    await expect(prisma.post.findMany({ select: {} })).rejects.toThrow('must not be empty');
    await expect(prisma.post.findMany({ select: { author: { select: {} } } })).rejects.toThrow(
      'must not be empty',
    );
    expect(selectFor(prisma, 'Post', mapper({ a: constant(1) }))).toEqual({ select: { id: true } });
    expect(selectFor(prisma, 'Post', mapper({ a: 'comments.length', b: 'labels.length' }))).toEqual(
      {
        select: { comments: { select: { id: true } }, labels: { select: { postId: true } } },
      },
    );
    expect(
      await mapped(prisma, 'User', { a: ['profile', nullable({})], b: ['_count', {}] }),
    ).toEqual([
      { a: {}, b: {} },
      { a: null, b: {} },
      { a: {}, b: {} },
    ]);
  });

  it('is a whole Json column, since Prisma cannot select inside one', async () => {
    await expect(
      prisma.post.findMany({ select: { meta: { select: { seo: true } } } }),
    ).rejects.toThrow();
    expect(selectFor(prisma, 'Post', mapper({ slug: 'meta.seo.slug' }))).toEqual({
      select: { meta: true },
    });
  });

  it('is a count for a path into _count', async () => {
    expect(await mapped(prisma, 'User', { n: '_count.posts' })).toEqual([
      { n: 2 },
      { n: 1 },
      { n: 0 },
    ]);
    expect(queries).toEqual([expect.stringContaining('COUNT(*)')]);
    const [{ counts }] = await mapped(prisma, 'Post', { counts: ['_count', asIs] });
    expect(counts).toEqual({ comments: 3, labels: 2 });
  });

  it('has an omitted column only if a rule names it', async () => {
    const whole = { author: ['author', nullable(asIs)] };
    expect((await mapped(prisma, 'Post', whole))[0].author).toEqual({
      id: 1,
      first: 'Ada',
      last: 'King',
    });
    expect(queries.join()).not.toContain('password_hash');
    expect((await mapped(prisma, 'User', { hash: 'passwordHash' }))[0]).toEqual({ hash: 'x1' });
    expect((await mapped(unguarded, 'Post', whole))[0].author.passwordHash).toBe('x1');
  });

  it('is each column that a function declares, and never a part of a declared row', async () => {
    const isAda = (post) => post.author?.passwordHash === 'x1';
    const guarded = (path) =>
      mapped(prisma, 'Post', { id: visibleIf(isAda, asIs, { reads: [path] }) });
    await expect(guarded('author')).rejects.toThrow(
      /"id".*all of "author".*User: passwordHash, profile, posts/,
    );
    expect((await guarded('author.passwordHash'))[0]).toEqual({ id: 1 });

    const counts = computed((_, post) => [post.comments.length, post._count.labels], {
      reads: ['comments.length', '_count'],
    });
    expect((await mapped(prisma, 'Post', { counts }))[0]).toEqual({ counts: [3, 2] });
  });

  it('goes as deep as asked for a recursive mapper', async () => {
    const toComment = mapper({ id: 'id', replies: optional(each(lazy(() => toComment))) });
    expect(() => selectFor(prisma, 'Comment', toComment)).toThrow('{ depth: 2 }');
    const row = await prisma.comment.findUnique({
      where: { id: 1 },
      ...selectFor(prisma, 'Comment', toComment, { depth: 3 }),
    });
    expect(toComment(row)).toMatchObject({ id: 1, replies: [{ id: 2, replies: [{ id: 3 }] }] });
  });

  it('does not change when a caller changes an earlier select', () => {
    const toPost = mapper({ name: 'author.first' });
    selectFor(prisma, 'Post', toPost).select.author.select.passwordHash = true;
    expect(selectFor(prisma, 'Post', toPost)).toEqual({
      select: { author: { select: { first: true } } },
    });
  });
});

describe('other clients', () => {
  it('gives the computed fields of an extension, which the plain client has not', async () => {
    expect((await mapped(extended, 'User', { a: 'greeting' }))[0]).toEqual({ a: 'Hi, Ada King' });
    expect((await mapped(extended, 'User', { a: 'kind' }))[0]).toEqual({ a: 'user' });
    expect(() => selectFor(prisma, 'User', mapper({ a: 'greeting' }))).toThrow('no such column');
  });

  it('does not show the hidden column that a computed field needs', async () => {
    const [{ author }] = await mapped(extended, 'Post', { author: ['author', nullable(asIs)] });
    expect(author.hashLength).toBe(2);
    expect(JSON.stringify(author)).not.toContain('x1');
  });

  it('works in a transaction', async () => {
    const fresh = prisma.$extends({});
    const whole = { author: ['author', nullable(asIs)] };
    const [{ author }] = await fresh.$transaction((tx) => mapped(tx, 'Post', whole));
    expect(author).toEqual({ id: 1, first: 'Ada', last: 'King' });
    expect(await prisma.$transaction((tx) => mapped(tx, 'Profile', { a: 'user.id' }))).toEqual([
      { a: 1 },
      { a: 3 },
    ]);
    const [first] = await extended.$transaction((tx) => mapped(tx, 'User', { a: 'fullName' }));
    expect(first).toEqual({ a: 'Ada King' });
  });
});

describe('mistakes', () => {
  const toId = mapper({ id: 'id' });

  it.each([
    [() => selectFor(prisma, 'post', toId), 'no model "post". Did you mean "Post"?'],
    [() => selectFor(prisma, 'constructor', toId), 'It has User, Profile, Post, Comment, Label'],
    [() => selectFor(prisma, prisma.post, toId), `needs the model's name`],
    [() => selectFor(prisma.post, 'Post', toId), 'needs the Prisma client first'],
    [() => selectFor(undefined, 'Post', toId), 'needs the Prisma client first'],
    [() => selectFor(prisma, 'Post', mapper({ a: 'titel' })), 'Did you mean "title"?'],
    [() => selectFor(prisma, 'Post', mapper({ a: 'comments.text' })), 'that relation is a list'],
    [() => selectFor(prisma, 'Post', mapper({ a: '_count.author' })), 'Post._count has no such'],
  ])('are named: %#', (call, message) => {
    expect(call).toThrow(TypeError);
    expect(call).toThrow(message);
  });

  const fields = [{ name: 'id', kind: 'column', type: 'Int' }];
  it.each([
    ['_runtimeDataModel', undefined],
    ['_runtimeDataModel', { models: { Post: {} } }],
    ['_runtimeDataModel', { models: { Post: { fields } } }],
    ['_engineConfig', {}],
    ['_engineConfig', { inlineSchema: 'bW9kZWw=' }],
    ['_extensions', {}],
    ['_extensions', { getAllComputedFields: () => ({ fullName: {} }) }],
    ['_globalOmit', undefined],
  ])('include a change to the private %s', (member, value) => {
    const changed = {
      $queryRaw: prisma.$queryRaw,
      _runtimeDataModel: { ...prisma._runtimeDataModel },
      _engineConfig: prisma._engineConfig,
      _extensions: prisma.$extends({})._extensions,
      _globalOmit: undefined,
      [member]: value,
    };
    if (!value) delete changed[member];
    expect(() => selectFor(changed, 'Post', toId)).toThrow(
      `its private ${member} is not as in Prisma 5.22 to 7.10`,
    );
  });
});
