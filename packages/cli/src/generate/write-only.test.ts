import { reverse } from '@remold/core';
import { expect, test, vi } from 'vitest';
import { generated, object, openApi, ref, text, whole } from './test/generated';

vi.setConfig({ testTimeout: 60_000 });

const secret = { ...text, writeOnly: true };
const list = (items) => ({ type: 'array', items });
const Login = object({ 'id!': whole, 'pass_word!': secret });
const login = { id: 1, pass_word: 'hunter2' };

test('no response mapper returns a writeOnly value, and the type keeps its key', async () => {
  const { mappers } = await generated(
    openApi({
      Login,
      Secret: secret,
      Open: object({ id: whole, pass_word: ref('Secret') }, { additionalProperties: true }),
      OnlySecret: object({ pass_word: secret }),
      Heir: { allOf: [ref('Login'), object({ pass_word: text })] },
      Deep: object({
        all: list(ref('Login')),
        by_name: { additionalProperties: ref('Login') },
        pair: { prefixItems: [ref('Login')] },
        codes: list(secret),
        keys: { additionalProperties: secret },
        maybe: { anyOf: [ref('Secret'), { type: 'null' }] },
        mixed: { oneOf: [ref('Secret'), whole] },
      }),
    }),
    {
      'user.ts': `import { toLogin, type Login } from './api.js';
        export const draft: Login = { id: 1, passWord: 'a' };
        export const length: number | undefined = toLogin({}).passWord?.length;`,
    },
  );
  expect(mappers.toLogin(login)).toStrictEqual({ id: 1 });
  expect(mappers.toHeir(login)).toStrictEqual({ id: 1 });
  expect(mappers.toOnlySecret(login)).toStrictEqual({});
  expect(mappers.toOpen({ ...login, x: 1 })).toEqual({ id: 1, additionalProperties: { x: 1 } });
  const secrets = { codes: ['a'], keys: { a: 'a' }, maybe: 'a', mixed: 'a' };
  expect(
    mappers.toDeep({ all: [login], by_name: { a: login }, pair: [login], ...secrets }),
  ).toEqual({ all: [{ id: 1 }], byName: { a: { id: 1 } }, pair: [{ id: 1 }] });
});

test('no other branch of a union lets it through', async () => {
  const { mappers, warnings } = await generated(
    openApi({
      Login,
      Chain: object({ key: secret, next: ref('Chain'), all: list(ref('Chain')) }),
      Untyped: { anyOf: [ref('Login'), {}] },
      Free: { oneOf: [ref('Login'), { type: 'object' }] },
      Extras: { oneOf: [ref('Login'), object({ id: whole }, { additionalProperties: true })] },
      Declared: { anyOf: [ref('Login'), object({ 'pass_word!': text, note: text })] },
      Nested: { oneOf: [object({ owner: ref('Login') }), object({ owner: {} })] },
      Lists: { oneOf: [list(ref('Login')), list({})] },
      Endless: { anyOf: [ref('Chain'), {}] },
      Tagged: {
        oneOf: [
          object({ 'kind!': { const: 'in' }, token: secret }),
          object({ 'kind!': { const: 'out' }, token: text }),
        ],
      },
    }),
  );
  const source = { ...login, some_note: 'a' };
  const kept = { id: 1, some_note: 'a' };
  expect(mappers.toUntyped.many([source, 'a', 1, null, [true], {}])).toEqual([
    kept,
    'a',
    1,
    null,
    [true],
    {},
  ]);
  expect(mappers.toFree(source)).toEqual(kept);
  expect(reverse(mappers.toFree)(kept)).toEqual(kept);
  expect(mappers.toExtras(source)).toEqual({ id: 1, additionalProperties: { some_note: 'a' } });
  expect(mappers.toDeclared({ ...login, note: 'a' })).toEqual({ id: 1, note: 'a' });
  expect(mappers.toNested({ owner: source })).toEqual({ owner: kept });
  expect(mappers.toLists([source])).toEqual([kept]);
  expect(mappers.toEndless({ key: 'a', next: { all: [{ next: { key: 'a', n: 1 } }] } })).toEqual({
    next: { all: [{ next: { n: 1 } }] },
  });
  expect(mappers.toTagged({ kind: 'in', token: 'a' })).toEqual({ kind: 'in' });
  expect(mappers.toTagged({ kind: 'out', token: 'a' })).toEqual({ kind: 'out', token: 'a' });
  expect(warnings).toContain('"pass_word" is writeOnly in another branch');
});

test('what a condition, contains or a rule for other keys bars stays out too', async () => {
  const User = object({ user_name: text, password: secret });
  const ofUser = { properties: { owner: ref('User') } };
  const loose = object({ owner: { type: 'object' } });
  const { mappers } = await generated(
    openApi({
      User,
      Then: { ...loose, if: { required: ['owner'] }, then: ofUser },
      Dependent: object({ id: text }, { dependentSchemas: { id: ofUser } }),
      Others: { allOf: [{ type: 'object', additionalProperties: ref('User') }, loose] },
      Pattern: { ...loose, patternProperties: { '^own': ref('User') } },
      Contains: { type: 'array', contains: ref('User') },
    }),
  );
  const user = { user_name: 'ada', password: 'hunter2' };
  for (const name of ['toThen', 'toDependent', 'toOthers', 'toPattern'])
    expect(mappers[name]({ owner: user }), name).toEqual({ owner: { user_name: 'ada' } });
  expect(mappers.toContains([user, 1])).toEqual([{ user_name: 'ada' }, 1]);
});

test('a dictionary that holds a key back is reversed with its values, and without that key', async () => {
  const dated = { type: 'object', additionalProperties: object({ 'due_on!': text }) };
  const { mappers } = await generated(
    openApi({ Either: { oneOf: [object({ 'id!': whole, password: secret }), dated] } }),
  );
  const source = { first: { due_on: 'Monday' } };
  expect(mappers.toEither(source)).toEqual({ first: { dueOn: 'Monday' } });
  expect(reverse(mappers.toEither)(mappers.toEither(source))).toEqual(source);
  expect(reverse(mappers.toEither).safe({ id: 1, password: 'hunter2' }).ok).toBe(false);
});
