import { selectFor } from '@remold/orm/drizzle';
import { test } from 'vitest';
import { checkLaw } from '../law';
import { databases } from './databases';

const schemaWith = (many) => ({
  users: { columns: ['passwordHash', 'id', 'name', 'bio'] },
  archivedUsers: { columns: ['id', 'reason'] },
  tags: { columns: ['id', 'label'] },
  posts: {
    columns: ['id', 'title', 'authorId', 'editorId'],
    json: { meta: ['seo', 'seo.slug', 'missing'] },
    one: { author: 'users', editor: 'users', archivedAuthor: 'archivedUsers' },
    many,
  },
  comments: {
    columns: ['id', 'body', 'postId', 'authorId'],
    one: { post: 'posts', author: 'users' },
  },
});

const mapValues = (object, change) =>
  Object.fromEntries(Object.entries(object).map(([key, value]) => [key, change(value)]));

function everything(schema, table, depth) {
  const { one, many } = schema[table];
  const relations = depth ? { ...one, ...many } : {};
  return { with: mapValues(relations, (target) => everything(schema, target, depth - 1)) };
}

const ordered = (options) => ({
  ...options,
  orderBy: ({ id }) => id,
  with: mapValues(options.with, ordered),
});

test.each(Object.entries(databases))(
  'Drizzle %s: the selected rows map as the fully loaded rows do',
  (name, db) => {
    const schema = schemaWith({
      comments: 'comments',
      ...(name.startsWith('1.0') && { tags: 'tags' }),
    });
    const fetch = async (options) => db.query.posts.findMany(ordered(options));
    return checkLaw({
      schema,
      table: 'posts',
      fetchFull: () => fetch(everything(schema, 'posts', 2)),
      fetchSelected: (step) => fetch(selectFor(db, 'posts', step)),
    });
  },
);
