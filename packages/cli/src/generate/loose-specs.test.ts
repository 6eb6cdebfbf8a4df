import { expect, test, vi } from 'vitest';
import { generated, object, posting, ref, text, whole } from './test/generated';

vi.setConfig({ testTimeout: 60_000 });

test('limits and flags in quotes are read', async () => {
  const list = { type: 'array', items: whole };
  const cases = {
    a: [{ ...whole, minimum: '2' }, 2, 1],
    b: [{ ...whole, maximum: '1e2' }, 100, 101],
    c: [{ ...whole, maximum: '5', exclusiveMaximum: 'true' }, 4, 5],
    d: [{ ...whole, exclusiveMinimum: '-1.5' }, -1, -2],
    e: [{ ...whole, multipleOf: '5' }, 10, 11],
    f: [{ ...text, minLength: '2' }, 'ab', 'a'],
    g: [{ ...ref('Name'), maxLength: '2' }, 'ab', 'abc'],
    h: [{ ...list, minItems: '1' }, [1], []],
    i: [{ ...list, maxItems: '1' }, [1], [1, 2]],
    j: [{ ...list, uniqueItems: 'true' }, [1, 2], [1, 1]],
  };
  const properties = Object.fromEntries(Object.entries(cases).map(([key, [one]]) => [key, one]));
  const User = object({ pin: { ...text, writeOnly: 'true' }, bio: { ...text, nullable: 'true' } });
  const { mappers, warnings } = await generated(posting(object(properties), { Name: text, User }));
  for (const [key, [, good, bad]] of Object.entries(cases)) {
    expect(mappers.toSendRequest({ [key]: good })).toEqual({ [key]: good });
    expect(mappers.toSendRequest.safe({ [key]: bad }).ok, key).toBe(false);
  }
  expect(mappers.toUser({ pin: '1', bio: null })).toEqual({ bio: null });
  expect(warnings).toBe('');
});

test('a limit of another type gets a warning', async () => {
  const wrong = { maximum: '1,000', minimum: '', multipleOf: 0, pattern: 5, uniqueItems: 'yes' };
  const { warnings } = await generated(posting({ ...whole, ...wrong, maxLength: null }));
  const named = [...warnings.matchAll(/"(\w+)" is not .*, so it is not checked/g)];
  expect(named.map(([, keyword]) => keyword).sort()).toEqual(Object.keys(wrong).sort());
});

test('a schema and an operation that want one name point to each other', async () => {
  const SendRequest = object({ name: { ...text, maxLength: 3 } });
  const { code } = await generated(posting(ref('SendRequest'), { SendRequest }));
  const commentOf = (name) =>
    code.split(`export const ${name}:`)[0].split('/**').at(-1).replaceAll('\n *', '');
  expect(commentOf('toSendRequest')).toMatch(/checks no limits.* use `toSendRequest2`/);
  expect(commentOf('toSendRequest2')).toMatch(/checks its limits. `toSendRequest` reads/);
});
