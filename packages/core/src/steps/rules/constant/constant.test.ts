import { computed, constant, mapper, partial, reverse, string, variant } from '@remold/core';
import { audit, toJsonSchema } from '@remold/core/contract';
import { expect, test } from 'vitest';

const map = mapper({
  label: computed((model) => `${model.type}:${model.id}`),
  type: constant('user'),
  roles: constant(['reader']),
  id: string,
});

test('ignores the source, keeps its place, and is there for computed fields', () => {
  expect(Object.entries(map({ id: 1, type: 'admin', roles: ['root'] }))).toEqual([
    ['label', 'user:1'],
    ['type', 'user'],
    ['roles', ['reader']],
    ['id', '1'],
  ]);
});

test('copies the value for each result', () => {
  map({ id: 1 }).roles.push('root');
  expect(map({ id: 1 }).roles).toEqual(['reader']);
});

test('does not make its key known', () => {
  const strict = mapper({ type: constant('user') }, { unknownKeys: 'error' });
  expect(strict.safe({ type: 'admin' }).error.issues).toMatchObject([{ code: 'unknown_key' }]);
});

test('is no part of a patch or of the way back', () => {
  expect(partial(map)({ id: 1, type: 'admin' })).toStrictEqual({ id: '1' });
  expect(reverse(map)(map({ id: 1 }))).toStrictEqual({ id: '1' });
});

test('tells reverse the case of a variant', () => {
  const toPet = mapper(
    variant('t', {
      c: { kind: constant('cat'), name: string },
      d: { kind: constant('dog'), name: string },
    }),
  );
  expect(reverse(toPet)({ kind: 'dog', name: 'Rex' })).toStrictEqual({ t: 'd', name: 'Rex' });
});

test('is in the schema of the result, and in neither that of the source nor an audit', () => {
  expect(toJsonSchema(map)).toMatchObject({
    properties: { type: { enum: ['user'] } },
    required: ['type', 'roles', 'id'],
  });
  expect(Object.keys(toJsonSchema(map, { io: 'input' }).properties)).toEqual(['id']);
  expect(audit(map, [{ id: 1 }])).toMatchObject({ neverPresent: [], unmapped: [] });
});

test('refuses a function', () => {
  expect(() => mapper({ at: constant(Date.now) })).toThrow(/"at".*fromContext/);
});
