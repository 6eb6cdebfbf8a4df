import {
  applyPatch,
  awaited,
  bestFit,
  check,
  each,
  either,
  fallback,
  integer,
  lazy,
  load,
  mapper,
  nullable,
  optional,
  partial,
  pipe,
  record,
  string,
  variant,
  withDefault,
} from '@remold/core';
import { describe, expect, test } from 'vitest';

const rowOf = (id) => ({ id, name: `Team ${id}` });
const rowsOf = (ids) => ids.filter((id) => id < 9).map(rowOf);
const teams = load(rowsOf, { by: 'id' });
const toTeam = mapper({ id: integer, name: string });
const team = pipe(integer, teams, toTeam);

/** Frozen, so that a merge into it is refused. */
const present = () => Object.freeze({ ...rowOf(1), apiKey: 'of team 1' });

describe.each([
  ['a patch', partial],
  ['a whole result', (map) => map],
])('in %s', (_name, derived) => {
  test.each([
    ['a row', teams],
    ['a frozen row', load((ids) => rowsOf(ids).map(Object.freeze), { by: 'id' })],
    ['a value of a Map', load((ids) => new Map(ids.map((id) => [id, rowOf(id)])))],
    ['a mapped row', team],
    [
      'a checked row',
      pipe(
        team,
        check(() => true, 'no'),
      ),
    ],
    ['a row of a group', pipe(load(rowsOf, { groupBy: 'id' }), each(toTeam), ([first]) => first)],
    [
      'what is made of a loaded text',
      pipe(
        teams,
        (row) => row.name,
        (name) => ({ id: 2, name }),
      ),
    ],
    [
      'a row with a loaded field',
      pipe(teams, { id: integer, name: ['id', teams, (row) => row.name] }),
    ],
    ['an optional row', optional(nullable(team))],
    ['a row under awaited', awaited(pipe(teams, toTeam, async (row) => ({ ...row })))],
    ['a row of a lazy step', lazy(() => team)],
    [
      'a row of a lazy loader',
      pipe(
        lazy(() => teams),
        toTeam,
      ),
    ],
    ['a row of a mapper with a context', mapper(team).withContext({})],
    ['a row of one branch', either({ name: string }, team)],
    ['a row of the best fit', bestFit([{ name: string }, team])],
    [
      'a row of merged fits',
      bestFit([pipe(teams, { id: integer }), pipe(teams, { name: string })], { merge: true }),
    ],
  ])('%s replaces the present one', async (_kind, step) => {
    const patch = await derived(mapper({ team: ['team_id', step] })).async({ team_id: 2 });
    expect(patch).toStrictEqual({ team: rowOf(2) });
    expect(applyPatch({ team: present() }, { ...patch })).toStrictEqual({ team: rowOf(2) });
  });

  test('the objects around a loaded value are still merged', async () => {
    const map = derived(mapper({ job: ['job', { team }], roles: record(team), old: each(team) }));
    const user = {
      job: { title: 'Cook', team: present() },
      roles: new Map([
        ['lead', present()],
        ['aide', present()],
      ]),
      old: [present()],
    };
    const [patch] = await map.async.many([{ job: { team: 2 }, roles: { lead: 3 }, old: [4] }]);
    expect(applyPatch(user, patch)).toStrictEqual({
      job: { title: 'Cook', team: rowOf(2) },
      roles: new Map([
        ['lead', rowOf(3)],
        ['aide', present()],
      ]),
      old: [rowOf(4)],
    });
  });

  test('a branch that loads nothing is still merged', async () => {
    const cases = { ref: { team }, own: { name: string } };
    const map = derived(mapper({ a: either(team, { name: string }), b: variant('kind', cases) }));
    const patch = await map.async({ a: { name: 'A' }, b: { kind: 'own', name: 'B' } });
    expect(applyPatch({ a: rowOf(1), b: rowOf(1) }, patch)).toStrictEqual({
      a: { id: 1, name: 'A' },
      b: { id: 1, name: 'B' },
    });
  });
});

test.each([
  ['withDefault', withDefault(teams, { id: 0 })],
  ['withDefault after the loader', pipe(teams, withDefault(toTeam, { id: 0 }))],
  ['fallback', fallback(team, { id: 0 })],
])('what %s puts in the place of a loaded value replaces too', async (_name, step) => {
  const patch = await mapper({ team: step }).async({ team: 9 });
  expect(applyPatch({ team: present() }, patch)).toStrictEqual({ team: { id: 0 } });
});

test('where the whole patch was loaded, each of its values replaces', async () => {
  const users = load((ids) => ids.map((id) => ({ id, team: rowOf(2) })), { by: 'id' });
  const patch = await mapper(pipe(users, { team: toTeam })).async(5);
  expect(applyPatch({ name: 'Ada', team: present() }, patch)).toEqual({
    name: 'Ada',
    team: rowOf(2),
  });
});

test('a loaded value replaces a lazy relation, and shows no mark', async () => {
  const patch = await mapper({ team }).async({ team: 2 });
  expect(applyPatch({ team: Promise.resolve(present()) }, patch).team).toBe(patch.team);
  expect(Reflect.ownKeys(patch.team)).toEqual(['id', 'name']);
});
