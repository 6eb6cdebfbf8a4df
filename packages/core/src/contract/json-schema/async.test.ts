import {
  awaited,
  check,
  each,
  email,
  fallback,
  integer,
  load,
  mapper,
  nullable,
  optional,
  pipe,
  string,
  withDefault,
} from '@remold/core';
import { annotate, toJsonSchema } from '@remold/core/contract';
import { describe, expect, test } from 'vitest';
import { TARGETS, validatorOf } from './test/validator';

const rowsOf = (ids) => ids.filter((id) => id === 1).map((id) => ({ id, name: 'Ann' }));
const users = load(rowsOf, { by: 'id' });
const groups = load(rowsOf, { groupBy: 'id' });
const likes = load(() => new Map([[1, 5]]));
const toName = mapper({ name: string });
const ann = { name: 'Ann' };
const FAILS = Symbol();
const inputOf = (...steps) =>
  toJsonSchema(mapper({ a: ['id', ...steps] }), { io: 'input' }).properties.id;

describe.each(TARGETS)('in %s', (target) => {
  // The results are for a key with a row, one with none, a null key and no key.
  test.each([
    ['a template', ['id', users, toName], [ann, FAILS, FAILS, FAILS]],
    ['nullable', ['id', users, nullable(toName)], [ann, FAILS, null, FAILS]],
    ['optional', ['id', users, optional(toName)], [ann, undefined, undefined, FAILS]],
    ['an optional key', ['id?', users, toName], [ann, FAILS, undefined, undefined]],
    ['withDefault', ['id', likes, withDefault(integer, 0)], [5, 0, 0, FAILS]],
    ['withDefault around', ['id', withDefault(likes, 0)], [5, 0, 0, 0]],
    ['fallback around', ['id', fallback(pipe(users, toName), null)], [ann, null, null, null]],
    ['nothing', ['id', likes], [5, FAILS, null, FAILS]],
    ['groupBy', ['id', groups, each(toName)], [[ann], [], [], FAILS]],
    ['awaited', ['id', awaited(async (id) => id), optional(string)], ['1', '2', undefined, FAILS]],
  ])('a waiting step with %s fits both schemas', async (_, rule, results) => {
    const map = mapper({ a: rule });
    const takes = validatorOf(map, { target, io: 'input' });
    const gives = validatorOf(map, { target });
    for (const [index, source] of [{ id: 1 }, { id: 2 }, { id: null }, {}].entries()) {
      const result = await map.async.safe(source);
      expect(result.ok ? result.value.a : FAILS).toEqual(results[index]);
      if (result.ok) expect([takes(source), gives(result.value)]).toEqual([true, true]);
    }
    expect(takes({})).toBe(results[3] !== FAILS);
    if (!results.includes(undefined) && rule.length > 2) expect(gives({})).toBe(false);
  });
});

test('the steps after a load describe the output alone', () => {
  const isLong = annotate(
    check((text) => text.length > 2, 'too short'),
    { minLength: 3 },
  );
  expect(inputOf(users, toName)).toEqual({});
  expect(inputOf(users, isLong)).toEqual({});
  expect(inputOf(likes, withDefault(integer, 0))).toEqual({});
  expect(inputOf(string, users, email)).toEqual({ type: 'string' });
  expect(validatorOf(pipe(integer, users, toName))({ name: 1 })).toBe(false);
});

test('the default of a load is not offered as a key', () => {
  expect(inputOf(withDefault(pipe(integer, likes), 0))).not.toHaveProperty('default');
  expect(inputOf(fallback(likes, 0))).toEqual({});
  expect(inputOf(withDefault(integer, 7), likes)).toHaveProperty('default', 7);
});

test.each(['input', 'output'])('awaited has the %s schema of its step', (io) => {
  const template = (around) => ({ a: around(toName), b: around(optional(each(integer))) });
  expect(toJsonSchema(mapper(template(awaited)), { io })).toEqual(
    toJsonSchema(mapper(template((step) => step)), { io }),
  );
});
