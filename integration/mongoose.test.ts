import { each, integer, mapper, partial, record, string, withDefault } from '@remold/core';
import sharedMongoose from 'mongoose';
import { expect, test } from 'vitest';
import { asIs, outcomeOf } from './outcome';

// Its own instance, since test files share a process and a model's name can be used once.
const mongoose = new sharedMongoose.Mongoose();

const { Schema } = mongoose;
const schema = new Schema(
  {
    hash: String,
    name: { type: String, get: (name) => name?.toUpperCase() },
    settings: new Schema({ theme: String }, { _id: false }),
    address: { city: String, zip: String },
    prefs: { type: Map, of: String },
    tags: [String],
    lines: [new Schema({ sku: String }, { _id: false })],
  },
  { _id: false, versionKey: false },
);
schema.virtual('initial').get(function () {
  return this.name[0];
});
const Account = mongoose.model('Account', schema);
const data = {
  hash: 'SECRET',
  name: 'ann',
  settings: { theme: 'dark' },
  address: { city: 'Oslo' },
  prefs: { theme: 'dark', lang: 'no' },
  tags: ['a', 'b'],
  lines: [{ sku: 'x' }],
};

test('a document is read through its getters and virtuals', () => {
  const map = mapper({ name: string, initial: string, city: 'address.city' });
  expect(map(new Account(data))).toEqual({ name: 'ANN', initial: 'A', city: 'Oslo' });
});

test('a Map is read by its entries', () => {
  const map = mapper({
    theme: ['prefs.theme', withDefault(string, 'light')],
    font: ['prefs.font', withDefault(string, 'serif')],
    count: ['prefs.size', integer],
    prefs: record(string),
  });
  expect(map(new Account(data))).toEqual({
    theme: 'dark',
    font: 'serif',
    count: 2,
    prefs: data.prefs,
  });
});

test('arrays and arrays of subdocuments are lists', () => {
  const map = mapper({ tags: each(string), skus: 'lines[*].sku', lines: each(record(asIs)) });
  expect(map(new Account(data))).toStrictEqual({
    tags: ['a', 'b'],
    skus: ['x'],
    lines: [{ sku: 'x' }],
  });
});

test.each(['settings', 'address'])('record on %s gives its data, and not its parent', (key) => {
  expect(mapper({ value: [key, record(asIs)] })(new Account(data))).toStrictEqual({
    value: data[key],
  });
});

test('record on a nested path with a field that is not set', () => {
  expect(mapper({ address: record(string) })(new Account(data))).toEqual({ address: data.address });
});

test('a nested path does not hold the fields of its document', () => {
  const map = mapper({ hash: 'address.hash?', address: ['address', { name: 'name?' }] });
  expect(map(new Account(data))).toStrictEqual({ address: {} });
});

test('unknownKeys sees the fields that are set', () => {
  const seen = [];
  const options = { unknownKeys: (keys) => void seen.push(keys.sort()) };
  mapper(
    { name: string, settings: ['settings', {}], city: 'address.city' },
    options,
  )(new Account(data));
  expect(seen).toEqual([['theme'], ['hash', 'lines', 'prefs', 'tags']]);
});

test('a field that is not in the schema is read from a loaded document', () => {
  const account = Account.hydrate({ name: 'ann', score: 7 });
  expect(mapper({ score: withDefault(integer, 0) })(account)).toEqual({ score: 7 });
});

test('partial reads a document', () => {
  const patch = partial(mapper({ hash: string, name: string }));
  expect(patch(new Account({ name: 'ann' }))).toEqual({ name: 'ANN' });
});

test('a query that was not awaited is reported, and not run', () => {
  const query = Account.findOne();
  expect(outcomeOf(mapper({ name: 'name?' }), query)).toEqual(['async_step at ']);
  expect(query._execCount ?? 0).toBe(0);
});

test('a ref is read once it is populated, and is only an id before', () => {
  const Note = mongoose.model('Note', new Schema({ title: String }));
  const Pin = mongoose.model('Pin', new Schema({ note: { type: Schema.ObjectId, ref: 'Note' } }));
  const note = new Note({ title: 'a' });
  const map = mapper({ title: 'note.title' });
  expect(outcomeOf(map, new Pin({ note }))).toEqual({ title: 'a' });
  expect(outcomeOf(map, new Pin({ note: note._id }))).toEqual(['missing at title']);
});
