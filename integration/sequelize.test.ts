import { each, integer, mapper, partial, record, string, withDefault } from '@remold/core';
import { DataTypes, Sequelize } from 'sequelize';
import { expect, test } from 'vitest';
import { asIs, outcomeOf } from './outcome';

// Building a row needs no connection, so no driver is loaded.
const sequelize = new Sequelize({ dialect: 'postgres', dialectModule: {} });
const options = { timestamps: false };
const Post = sequelize.define('Post', { title: DataTypes.STRING }, options);
const Author = sequelize.define(
  'Author',
  {
    name: {
      type: DataTypes.STRING,
      get() {
        return this.getDataValue('name')?.toUpperCase();
      },
    },
    hash: { type: DataTypes.STRING, get: () => undefined },
  },
  options,
);
Author.hasMany(Post, { as: 'posts' });

const rowOf = (values, more = {}) =>
  Author.build(values, { raw: true, isNewRecord: false, ...more });

test.each(['postCount', 'changed', 'update'])('an aggregate named %s is read', (key) => {
  const map = mapper({ total: [key, withDefault(integer, 0)] });
  expect(map(rowOf({ id: 1, [key]: 7 }))).toEqual({ total: 7 });
});

test('an aggregate is read along a path, and by partial', () => {
  const author = rowOf({ id: 1, postCount: '7' });
  expect(mapper({ total: ['author.postCount', integer] })({ author })).toEqual({ total: 7 });
  expect(partial(mapper({ postCount: integer, name: string }))(author)).toEqual({ postCount: 7 });
});

test('a getter decides, even one that hides its column', () => {
  const row = rowOf({ name: 'ann', hash: 'SECRET' });
  expect(mapper({ name: string, hash: 'hash?' })(row)).toStrictEqual({ name: 'ANN' });
  expect(mapper(record(asIs))(rowOf({ id: 1, name: 'ann' }))).toEqual({ id: 1, name: 'ANN' });
  expect(mapper(record(asIs))(row)).toStrictEqual({ name: 'ANN' });
});

test('included rows are read', () => {
  const row = rowOf({ id: 1, posts: [{ title: 'a' }] }, { include: ['posts'] });
  const map = mapper({ titles: 'posts[*].title', posts: each({ title: string }) });
  expect(map(row)).toEqual({ titles: ['a'], posts: [{ title: 'a' }] });
  expect(outcomeOf(map, rowOf({ id: 1 }))).toEqual(['missing at titles', 'missing at posts']);
});

test('unknownKeys sees columns and aggregates', () => {
  const map = mapper({ id: integer, name: string }, { unknownKeys: 'error' });
  expect(outcomeOf(map, rowOf({ id: 1, name: 'ann' }))).toEqual({ id: 1, name: 'ANN' });
  const { error } = map.safe(rowOf({ id: 1, name: 'ann', postCount: 7 }));
  expect(error.issues.map(({ sourcePath }) => sourcePath)).toEqual([['postCount']]);
});

test('the hint for a missing key names a column', () => {
  expect(() => mapper({ post_count: integer })(rowOf({ postCount: 7 }))).toThrow('"postCount"');
});
