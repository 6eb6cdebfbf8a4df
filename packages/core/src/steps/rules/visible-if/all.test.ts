import {
  computed,
  each,
  integer,
  lazy,
  mapper,
  partial,
  reverse,
  string,
  visibleIf,
} from '@remold/core';
import { toJsonSchema } from '@remold/core/contract';
import { expect, test, vi } from 'vitest';
import { issuesOf } from '../../../errors/test/issues-of';

function guardedBy(predicate) {
  const toUser = mapper({
    name: string,
    ...visibleIf.all(predicate, {
      friends: ['friends?', each(lazy(() => toUser))],
      age: integer,
      label: computed(() => 'private'),
      pay: visibleIf((_, viewer) => viewer === 'boss', 'pay?'),
    }),
  });
  return toUser;
}

test('asks once for each object, and anew on each call', () => {
  const isOpen = vi.fn((user) => user.isOpen);
  const toUser = guardedBy(isOpen);
  const user = { name: 'a', age: 1, pay: 9, isOpen: true, friends: [{ name: 'b', age: 2 }] };

  expect(toUser(user)).toStrictEqual({
    name: 'a',
    friends: [{ name: 'b' }],
    age: 1,
    label: 'private',
  });
  expect(isOpen.mock.calls).toEqual([
    [user, undefined],
    [user.friends[0], undefined],
  ]);
  user.isOpen = false;
  expect(toUser(user)).toStrictEqual({ name: 'a' });
});

test('asks once where a field fails, or the predicate throws', () => {
  const isOpen = vi.fn((user) => user.team.isOpen);
  const toUser = guardedBy(isOpen);
  expect(
    issuesOf(toUser, { name: 'a', friends: 1, age: 'x', team: { isOpen: true } }),
  ).toHaveLength(2);
  expect(issuesOf(toUser, { name: 'a' })).toEqual([
    'step_failed friends',
    'step_failed age',
    'step_failed pay',
  ]);
  expect(isOpen).toHaveBeenCalledTimes(2);
});

test('guards writes, and makes its keys optional in the schema', () => {
  const isAdmin = vi.fn((_, viewer) => viewer === 'admin');
  const toUser = mapper({
    name: string,
    ...visibleIf.all(isAdmin, { role: string, pay: integer }),
  });
  const sent = { name: 'a', role: 'root', pay: 1 };

  expect(issuesOf(partial(toUser), sent)).toEqual(['forbidden role', 'forbidden pay']);
  expect(isAdmin).toHaveBeenCalledTimes(1);
  expect(issuesOf(reverse(toUser), sent)).toEqual(['forbidden role', 'forbidden pay']);
  expect(partial(toUser).withContext('admin')(sent)).toStrictEqual(sent);
  expect(toJsonSchema(toUser).required).toEqual(['name']);
});
