import { EntitySchema as MikroSchema, MikroORM, ref } from '@mikro-orm/mongodb';
import {
  applyPatch,
  each,
  integer,
  load,
  mapper,
  optional,
  partial,
  pipe,
  string,
} from '@remold/core';
import sharedMongoose from 'mongoose';
import { DataTypes, Sequelize } from 'sequelize';
import { DataSource, EntitySchema, In } from 'typeorm';
import { describe, expect, test } from 'vitest';

// Its own instance, since test files share a process and a model's name can be used once.
const mongoose = new sharedMongoose.Mongoose();

const toPatch = partial(
  mapper({
    name: string,
    bio: optional(string),
    tags: each(string),
    address: ['address', { city: string, zip: string }],
    prefs: ['prefs', { theme: string, language: string }],
  }),
);
const patch = () =>
  toPatch({ bio: null, tags: ['c'], address: { city: 'York' }, prefs: { theme: 'dark' } });
const stored = () => ({
  name: 'Ada',
  bio: 'Hello',
  tags: ['a', 'b'],
  address: { city: 'Bath', zip: 'BA1' },
  prefs: { theme: 'light', language: 'en' },
});
const patched = {
  name: 'Ada',
  bio: null,
  tags: ['c'],
  address: { city: 'York', zip: 'BA1' },
  prefs: { theme: 'dark', language: 'en' },
};

test('TypeORM saves the patch, with an embedded object and a JSON column', async () => {
  const text = { type: String };
  const Address = new EntitySchema({ name: 'Address', columns: { city: text, zip: text } });
  const User = new EntitySchema({
    name: 'User',
    columns: {
      id: { type: Number, primary: true },
      name: text,
      bio: { type: String, nullable: true },
      tags: { type: 'simple-array' },
      prefs: { type: 'simple-json' },
    },
    embeddeds: { address: { schema: Address } },
  });
  const database = new DataSource({ type: 'sqljs', entities: [User], synchronize: true });
  await database.initialize();
  try {
    const users = database.getRepository(User);
    await users.save({ id: 1, ...stored() });
    await users.save(applyPatch(await users.findOneBy({ id: 1 }), patch()));
    expect(await users.findOneBy({ id: 1 })).toEqual({ id: 1, ...patched });
  } finally {
    await database.destroy();
  }
});

test.each([
  ['the entity', (teams) => teams],
  ['a mapped row', (teams) => pipe(teams, { id: integer, name: string })],
])('TypeORM points a relation to %s that a loader fetched', async (_name, stepOf) => {
  class Team {}
  const columns = { id: { type: Number, primary: true }, name: { type: String } };
  const team = { type: 'many-to-one', target: 'Team', eager: true, cascade: true };
  const entities = [
    new EntitySchema({
      name: 'Team',
      target: Team,
      columns: { ...columns, key: { type: String } },
    }),
    new EntitySchema({ name: 'User', columns, relations: { team } }),
  ];
  const database = new DataSource({ type: 'sqljs', entities, synchronize: true });
  await database.initialize();
  try {
    const [teams, users] = ['Team', 'User'].map((name) => database.getRepository(name));
    const rows = [1, 2].map((id) => ({ id, name: `Team ${id}`, key: `key ${id}` }));
    await teams.insert(rows);
    await users.save({ id: 1, name: 'Ada', team: { id: 1 } });

    const byId = load((ids) => teams.findBy({ id: In(ids) }), { by: 'id' });
    const move = await partial(mapper({ team: ['team_id', stepOf(byId)] })).async({ team_id: 2 });
    await users.save(applyPatch(await users.findOneBy({ id: 1 }), move));
    expect((await users.findOneBy({ id: 1 })).team).toEqual(rows[1]);
    expect(await teams.find({ order: { id: 'ASC' } })).toEqual(rows);
  } finally {
    await database.destroy();
  }
});

const loadedTeam = (row) =>
  partial(mapper({ team: load((ids) => new Map([[ids[0], row]])) })).async({ team: 2 });

test('Sequelize keeps the present related entity as it is', async () => {
  const sequelize = new Sequelize({ dialect: 'postgres', dialectModule: {} });
  const Team = sequelize.define('team', { name: DataTypes.STRING });
  const User = sequelize.define('user', {});
  User.belongsTo(Team);
  const user = User.build({ id: 1, team: { id: 1, name: 'Red' } }, { include: [Team] });
  const red = user.team;
  applyPatch(user, await loadedTeam({ id: 2, name: 'Blue' }));
  expect([red.get(), user.team]).toEqual([
    { id: 1, name: 'Red' },
    { id: 2, name: 'Blue' },
  ]);
});

test('Mongoose points a populated path to the loaded row', async () => {
  const Club = mongoose.model('Club', new mongoose.Schema({ _id: Number, name: String }));
  const Fan = mongoose.model('Fan', new mongoose.Schema({ team: { type: Number, ref: 'Club' } }));
  const red = Club.hydrate({ _id: 1, name: 'Red' });
  const fan = Fan.hydrate({}).set('team', red);
  applyPatch(fan, await loadedTeam({ _id: 2, name: 'Blue' }));
  expect(red.toObject()).toEqual({ _id: 1, name: 'Red' });
  expect(fan.toObject({ depopulate: true }).team).toBe(2);
});

test('Sequelize sees each change, also inside a JSON column', () => {
  const sequelize = new Sequelize({ dialect: 'postgres', dialectModule: {} });
  const { STRING, JSON } = DataTypes;
  const User = sequelize.define('User', {
    name: STRING,
    bio: STRING,
    tags: JSON,
    address: JSON,
    prefs: JSON,
  });
  const user = applyPatch(User.build(stored(), { raw: true, isNewRecord: false }), patch());
  expect(user.get()).toEqual(patched);
  expect(user.changed()).toEqual(['bio', 'tags', 'address', 'prefs']);
});

const address = { city: String, zip: String };
test.each([
  ['nested paths', address, mongoose.Schema.Types.Mixed],
  ['subdocuments', new mongoose.Schema(address, { _id: false }), { type: Map, of: String }],
])('Mongoose sees each change, with %s', (name, address, prefs) => {
  const schema = new mongoose.Schema({ name: String, bio: String, tags: [String], address, prefs });
  const user = applyPatch(mongoose.model(name, schema).hydrate(stored()), patch());
  expect(user.toObject({ flattenMaps: true })).toMatchObject(patched);
  expect(user.$getChanges().$set).toMatchObject({ bio: null, 'address.city': 'York' });
  expect(user.isModified('prefs')).toBe(true);
  expect(user.isModified('name')).toBe(false);
});

test('Mongoose sees a change in a mixed value under a nested path', () => {
  const Account = mongoose.model('Account', new mongoose.Schema({ app: { prefs: {} } }));
  const account = Account.hydrate({ app: { prefs: { theme: 'light', language: 'en' } } });
  applyPatch(account, { app: { prefs: { theme: 'dark' } } });
  expect(account.$getChanges().$set).toEqual({ 'app.prefs': patched.prefs });
});

describe('MikroORM', () => {
  class Team {}
  class Player {}
  const _id = { type: 'string', primary: true };
  const name = { type: 'string' };
  const players = { kind: '1:m', entity: () => Player, mappedBy: 'team' };
  const team = { kind: 'm:1', entity: () => Team, ref: true };
  const orm = MikroORM.initSync({
    dbName: 'unused',
    connect: false,
    entities: [
      new MikroSchema({ class: Team, properties: { _id, name, players } }),
      new MikroSchema({ class: Player, properties: { _id, name, team } }),
    ],
  });

  test('a loaded reference is patched as its entity, and a collection is refused', () => {
    const em = orm.em.fork();
    const red = em.create(Team, { _id: 't', name: 'red' });
    const player = em.create(Player, { _id: 'p', name: 'ann', team: ref(red) });
    applyPatch(player, { name: 'bea', team: { name: 'blue' } });
    expect([player.name, red.name]).toEqual(['bea', 'blue']);
    expect(() => applyPatch(red, { players: [] })).toThrow('a collection of entities');
  });

  test('a loaded entity replaces a reference, and leaves the old one as it is', async () => {
    const em = orm.em.fork();
    const [red, blue] = ['red', 'blue'].map((name) => em.create(Team, { _id: name, name }));
    const player = em.create(Player, { _id: 'p', name: 'ann', team: ref(red) });
    applyPatch(player, await loadedTeam(blue));
    expect([player.team.unwrap(), red.name]).toEqual([blue, 'red']);
  });

  test('a reference that is not loaded is refused', () => {
    const player = orm.em.fork().create(Player, { _id: 'p', name: 'ann', team: 't' });
    expect(() => applyPatch(player, { team: { name: 'blue' } })).toThrow('it is not loaded');
  });
});
