import { each, integer, mapper, record, string } from '@remold/core';
import { audit } from '@remold/core/contract';
import sharedMongoose from 'mongoose';
import { DataTypes, Sequelize } from 'sequelize';
import { describe, expect, test } from 'vitest';

// Its own instance, since test files share a process and a model's name can be used once.
const mongoose = new sharedMongoose.Mongoose();

const pathsOf = (list) => list.map(({ sourcePath }) => sourcePath).sort();

function findingsOf(map, sample) {
  const { issues, unmapped, neverPresent } = audit(map, [sample]);
  return { issues, unmapped: pathsOf(unmapped), neverPresent: pathsOf(neverPresent) };
}

const none = { issues: [], unmapped: [], neverPresent: [] };

describe('a Mongoose document', () => {
  const part = (fields) => new mongoose.Schema(fields, { _id: false });
  const schema = new mongoose.Schema({
    name: String,
    password: String,
    address: { city: String, zip: String },
    pets: [part({ name: String, age: Number })],
    prices: { type: Map, of: part({ net: Number, tax: Number }) },
  });
  schema.virtual('title').get(function () {
    return `Dr ${this.name}`;
  });
  const User = mongoose.model('User', schema);
  const user = new User({
    name: 'Ann',
    password: 'secret',
    address: { city: 'Oslo', zip: '0150' },
    pets: [{ name: 'Rex', age: 3 }],
    prices: { small: { net: 1, tax: 2 } },
  });

  test('has its unread data listed at each level, and none of its internals', () => {
    const toUser = mapper({
      id: ['_id', string],
      name: string,
      city: ['address.city', string],
      pets: each({ name: string }),
      prices: record({ net: integer }),
    });
    expect(findingsOf(toUser, user)).toEqual({
      ...none,
      unmapped: ['address.zip', 'password', 'pets[*].age', 'prices[*].tax'],
    });
  });

  test('has its virtuals, and is left as it was', () => {
    const before = JSON.stringify(user);
    const report = findingsOf(mapper({ title: string, nick: 'nick?' }), user);
    expect(report).toMatchObject({ issues: [], neverPresent: ['nick'] });
    expect(JSON.stringify(user)).toBe(before);
  });

  test('gives the issues that the mapper gives', () => {
    const map = mapper({ pets: each({ name: integer }) });
    expect(audit(map, [user]).issues).toMatchObject([
      { sourcePath: 'pets[*].name', code: map.safe(user).error.issues[0].code },
    ]);
  });
});

describe('a Sequelize instance', () => {
  // Building an instance opens no connection, so the driver is never called.
  const sequelize = new Sequelize({ dialect: 'sqlite', dialectModule: {} });
  const define = (name, columns) => sequelize.define(name, columns, { timestamps: false });
  const Author = define('author', { name: DataTypes.STRING, password: DataTypes.STRING });
  const Book = define('book', { title: DataTypes.STRING, pages: DataTypes.INTEGER });
  Author.hasMany(Book);
  const author = Author.build(
    {
      id: 1,
      name: 'Ann',
      password: 'secret',
      bookCount: '1',
      books: [{ id: 2, title: 'T', pages: 9 }],
    },
    { include: [Book], raw: true, isNewRecord: false },
  );

  test('has its unread columns listed, those of an association too', () => {
    const toAuthor = mapper({
      id: integer,
      name: string,
      bookCount: integer,
      books: each({ id: integer, title: string }),
    });
    expect(findingsOf(toAuthor, author)).toEqual({
      ...none,
      unmapped: ['books[*].pages', 'password'],
    });
  });

  test('counts a column that a function reads with get', () => {
    const map = mapper({ name: ['.', (row) => row.get('name')] });
    expect(findingsOf(map, author)).toEqual({
      ...none,
      unmapped: ['bookCount', 'books', 'id', 'password'],
    });
  });
});
