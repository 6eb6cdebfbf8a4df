import { each, integer, lazy, mapper, MappingError, string, typed } from '@remold/core';
import { expect, test } from 'vitest';
import { issuesOf } from '../errors/test/issues-of';

const toUser = mapper({ id: ['user_id', integer], tags: each(integer) });
const good = { user_id: '1', tags: [] };
const model = { id: 1, tags: [] };

test('accepts one argument, so an index is never a context', () => {
  expect(toUser).toHaveLength(1);
  expect([{ a: 1 }].map(mapper({ a: (_, context) => [context] }))).toStrictEqual([
    { a: [undefined] },
  ]);
});

test('throws a MappingError with all issues', () => {
  expect(() => toUser({})).toThrow(MappingError);
  expect(() => toUser({})).toThrow(/"id".*\n.*"tags"/);
});

test('accepts one step in place of a template', () => {
  expect(mapper(each(integer))(['1'])).toEqual([1]);
});

test('safe returns the value, or the error with what did map', () => {
  expect(toUser.safe(good)).toStrictEqual({ ok: true, value: model });
  expect(toUser.safe({ user_id: 'x', tags: ['1', 'x', '3'] })).toStrictEqual({
    ok: false,
    error: expect.any(MappingError),
    partial: { tags: [1, undefined, 3] },
  });
});

test('safe does not throw on a source that throws when touched', () => {
  const { proxy, revoke } = Proxy.revocable({}, {});
  revoke();
  expect(issuesOf(toUser, proxy)).toEqual(['step_failed']);
});

test('methods work unbound', async () => {
  const { safe, many, batch, stream, compute, withContext } = toUser;
  const { validate } = toUser['~standard'];
  const streamed = await stream([good]).next();
  expect([
    safe(good).value,
    many([good])[0],
    batch([good]).data[0],
    streamed.value,
    compute({})(good),
    withContext(1)(good),
    validate(good).value,
  ]).toStrictEqual(Array(7).fill(model));
});

test('compute chains, and leaves the first mapper as it was', () => {
  const more = toUser
    .withContext('c')
    .compute({ a: (user) => user.id + 1 })
    .compute({ b: (user, source, context) => [user.a, source.user_id, context] });
  expect(more(good)).toStrictEqual({ ...model, a: 2, b: [2, '1', 'c'] });
  expect(toUser(good)).toStrictEqual(model);
});

test('compute refuses what is no function, and a mapper without a template', () => {
  expect(() => toUser.compute({ bad: 1 })).toThrow('at "bad"');
  expect(() => mapper(string).compute({})).toThrow(TypeError);
});

test('a context reaches every nested step, through every method', async () => {
  const inner = mapper({ c: ['.', (_, context) => context] });
  const map = mapper({ list: each(lazy(() => inner)) });
  const bound = map.withContext('old').withContext('c');
  const source = { list: [1] };
  const streamed = await bound.stream([source]).next();
  expect([
    bound(source),
    bound.many([source])[0],
    bound.batch([source]).data[0],
    streamed.value,
  ]).toStrictEqual(Array(4).fill({ list: [{ c: 'c' }] }));
  expect(map(source)).toStrictEqual({ list: [{}] });
});

test('a nested mapper with a context of its own keeps it to itself', () => {
  const context = (_, given) => given;
  const map = mapper({ a: mapper(context).withContext('inner'), b: context });
  expect(map.withContext('outer')({ a: 1, b: 1 })).toStrictEqual({ a: 'inner', b: 'outer' });
});

test('is a Standard Schema whose issues have source paths, a code, a reason and params', () => {
  expect(toUser['~standard']).toMatchObject({ version: 1, vendor: 'remold' });
  expect(toUser['~standard'].validate({ tags: [] })).toStrictEqual({
    issues: [
      {
        code: 'missing',
        reason: 'missing',
        params: {},
        path: ['user_id'],
        message: 'required value is missing',
      },
    ],
  });
});

test('typed returns functions that map like the free ones', () => {
  const bound = typed().context();
  const map = bound.mapper({
    a: bound.field('b', string),
    c: bound.visibleIf(
      () => true,
      bound.computed(() => 2),
    ),
  });
  expect(map({ b: 1 })).toStrictEqual({ a: '1', c: 2 });
});
