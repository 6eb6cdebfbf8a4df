import { EntitySchema, MikroORM, ref } from '@mikro-orm/mongodb';
import { each, fallback, integer, mapper, record, string, withDefault } from '@remold/core';
import { bodyMapper } from '@remold/core/adapter';
import { describe, expect, test } from 'vitest';
import { asIs, outcomeOf } from './outcome';

class Team {}
class Player {}
const _id = { type: 'string', primary: true };
const orm = MikroORM.initSync({
  dbName: 'unused',
  connect: false,
  entities: [
    new EntitySchema({
      class: Team,
      properties: {
        _id,
        name: { type: 'string' },
        motto: { type: 'string', nullable: true },
        players: { kind: '1:m', entity: () => Player, mappedBy: 'team' },
      },
    }),
    new EntitySchema({
      class: Player,
      properties: {
        _id,
        name: { type: 'string' },
        team: { kind: 'm:1', entity: () => Team, ref: true, nullable: true },
        rival: { kind: 'm:1', entity: () => Team, nullable: true },
      },
    }),
  ],
});

describe('loaded', () => {
  const em = orm.em.fork();
  const team = em.create(Team, { _id: 't', name: 'red' });
  const player = em.create(Player, { _id: 'p', name: 'ann', team: ref(team), rival: team });

  test('a reference is read as its entity', () => {
    const map = mapper({
      name: ['team.name', withDefault(string, 'none')],
      motto: 'team.motto?',
      team: ['team', { name: string }],
      rival: ['rival', { name: string }],
    });
    expect(map(player)).toEqual({ name: 'red', team: { name: 'red' }, rival: { name: 'red' } });
  });

  test('a collection is a list', () => {
    const map = mapper({
      players: each({ name: string }),
      names: 'players[*].name',
      first: 'players[0].name',
      last: 'players[-1].name',
      size: ['players.length', integer],
    });
    expect(map(team)).toEqual({
      players: [{ name: 'ann' }],
      names: ['ann'],
      first: 'ann',
      last: 'ann',
      size: 1,
    });
  });

  test('record and unknownKeys see properties, through a reference too', () => {
    const keys = Object.keys(mapper({ team: record(withDefault(asIs, null)) })(player).team);
    expect(keys.filter((key) => key !== 'motto').sort()).toEqual(['_id', 'name', 'players']);
    const seen = [];
    mapper({ name: string }, { unknownKeys: (unknown) => void seen.push(...unknown) })(player);
    expect(seen.sort()).toEqual(['_id', 'rival', 'team']);
  });

  test('a collection is a body of records, even if a rule names one of its own keys', () => {
    const mapBody = bodyMapper(mapper({ name: 'name?', owner: 'owner.name?' }));
    expect(mapBody(team.players)).toEqual([{ name: 'ann' }]);
  });

  test('a collection is no dictionary', () => {
    expect(outcomeOf(mapper({ players: record(asIs) }), team)).toEqual(['invalid_type at players']);
  });
});

describe('not loaded', () => {
  const em = orm.em.fork();
  const player = em.map(Player, { _id: 'p', name: 'ann', team: 't', rival: 'r' });
  const team = em.map(Team, { _id: 'other', name: 'blue' });

  test.each(['team', 'rival'])('the key of %s is read', (key) => {
    expect(mapper({ id: `${key}._id` })(player)).toEqual({ id: key[0] });
  });

  describe.each(['team', 'rival'])('%s', (key) => {
    test.each([
      ['a default', [`${key}.name`, withDefault(string, 'none')]],
      ['?', `${key}.name?`],
      ['fallback', [key, fallback({ name: string }, null)]],
      ['an optional template', [key, { name: 'name?' }]],
      ['record', [key, record(asIs)]],
      ['a relation of its own', `${key}.players[*].name?`],
    ])('is async_step under %s', (_, rule) => {
      expect(outcomeOf(mapper({ value: rule }), player)).toEqual([
        expect.stringMatching(/^async_step at value/),
      ]);
    });
  });

  test.each([
    ['each', ['players', withDefault(each({ name: string }), [])]],
    ['fallback', ['players', fallback(each({ name: string }), [])]],
    ['[*]', 'players[*].name?'],
    ['an index', 'players[0].name?'],
    ['the last index', 'players[-1].name?'],
    ['length', ['players.length', withDefault(integer, 0)]],
  ])('a collection is async_step under %s', (_, rule) => {
    expect(outcomeOf(mapper({ value: rule }), team)).toEqual(['async_step at value']);
  });

  test('a collection is no empty body', () => {
    const mapBody = bodyMapper(mapper({ name: string }));
    expect(() => mapBody(team.players, undefined, () => undefined)).toThrow('not loaded');
  });

  test('a collection that holds only some of its items is async_step', () => {
    const some = em.map(Team, { _id: 'some', name: 'green' });
    some.players.add(em.create(Player, { _id: 'new', name: 'bo' }));
    for (const rule of ['players[*].name', 'players[0].name', 'players.length']) {
      expect(outcomeOf(mapper({ value: rule }), some)).toEqual(['async_step at value']);
    }
  });
});
