import { each, fallback, mapper, record, string, withDefault } from '@remold/core';
import { DataSource, EntitySchema } from 'typeorm';
import { afterAll, beforeAll, expect, test } from 'vitest';
import { asIs, outcomeOf } from './outcome';

class Team {}
class Player {}
const columns = { id: { type: Number, primary: true }, name: { type: String } };
const entities = [
  new EntitySchema({
    name: 'Team',
    target: Team,
    columns,
    relations: {
      players: { type: 'one-to-many', target: 'Player', inverseSide: 'team', lazy: true },
    },
  }),
  new EntitySchema({
    name: 'Player',
    target: Player,
    columns,
    relations: {
      team: { type: 'many-to-one', target: 'Team', inverseSide: 'players', lazy: true },
      rival: { type: 'many-to-one', target: 'Team' },
    },
  }),
];
const database = new DataSource({ type: 'sqljs', entities, synchronize: true });
const find = (entity, relations) =>
  database.manager.findOne(entity, { where: { id: 1 }, relations });

beforeAll(async () => {
  await database.initialize();
  await database.query(`INSERT INTO team (id, name) VALUES (1, 'red')`);
  await database.query(`INSERT INTO player (id, name, teamId, rivalId) VALUES (1, 'ann', 1, 1)`);
});

afterAll(() => database.destroy());

test('columns and joined relations are read', async () => {
  const map = mapper({ name: string, rival: 'rival.name' });
  expect(map(await find(Player, { rival: true }))).toEqual({ name: 'ann', rival: 'red' });
  expect(outcomeOf(map, await find(Player))).toEqual(['missing at rival']);
});

test.each([
  [Player, ['team.name', withDefault(string, 'none')]],
  [Player, 'team.name?'],
  [Player, 'team'],
  [Player, ['team', fallback({ name: string }, null)]],
  [Team, ['players', withDefault(each({ name: string }), [])]],
  [Team, 'players[*].name?'],
])('a lazy relation is async_step (%#)', async (entity, rule) => {
  expect(outcomeOf(mapper({ value: rule }), await find(entity))).toEqual(['async_step at value']);
});

test('a lazy relation is mapped once it is awaited', async () => {
  const player = await find(Player);
  const map = mapper({ name: string, team: 'team.name' });
  expect(map({ ...player, team: await player.team })).toEqual({ name: 'ann', team: 'red' });
  expect(outcomeOf(map, player)).toEqual(['async_step at team']);
});

test('record and unknownKeys do not see where a lazy relation is cached', async () => {
  const player = await find(Player);
  await player.team;
  expect(mapper(record(asIs))(player)).toEqual({ id: 1, name: 'ann' });
  const map = mapper({ id: 'id', name: string }, { unknownKeys: 'error' });
  expect(outcomeOf(map, player)).toEqual({ id: 1, name: 'ann' });
});
