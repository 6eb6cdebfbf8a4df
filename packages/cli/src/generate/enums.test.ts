import { reverse } from '@remold/core';
import { expect, test, vi } from 'vitest';
import { generated, object, openApi, posting, ref, text, whole } from './test/generated';

vi.setConfig({ testTimeout: 60_000 });

const time = { ...text, format: 'date-time' };

test('the titles of members become comments, and stay text', async () => {
  const members = [
    { const: 1, title: 'LOW' },
    { const: 2, title: '*/ throw 1;\n@ts-expect-error' },
  ];
  const { code, mappers } = await generated(openApi({ Level: { ...whole, oneOf: members } }));
  expect(code).toContain(' * - `1`: LOW\n');
  expect(mappers.toLevel(2)).toBe(2);
});

test('--open-enums lets a new member through in a response, and not in a request', async () => {
  const { mappers } = await generated(
    posting(ref('Task'), {
      State: { enum: ['open', 'done'] },
      Task: object({
        'state!': ref('State'),
        level: { enum: [1, 2, null] },
        mixed: { enum: ['auto', 0, true] },
        due: { oneOf: [{ enum: ['never'] }, time] },
      }),
    }),
    {
      'user.ts': `import type { State, SendRequest } from './api.js';
        export const state: State = 'new';
        export const listed: Extract<State, 'open'> = 'open';
        // @ts-expect-error A client sends only what the spec lists.
        export const body: SendRequest = { state: 'new' };`,
    },
    ['--open-enums'],
  );
  const task = { state: 'OPEN', level: 3, mixed: 7 };
  expect(mappers.toTask(task)).toEqual(task);
  expect(mappers.toTask({ ...task, level: null, due: '1970-01-01T00:00:00Z' })).toMatchObject({
    level: null,
    due: new Date(0),
  });
  expect(mappers.toTask.safe({ state: {} }).ok).toBe(false);
  expect(mappers.toSendRequest.safe({ state: 'new' }).ok).toBe(false);
});

test('--open-enums copies an object with a new tag, and does not mistake it for a listed branch', async () => {
  const pets = [ref('Cat'), ref('Dog')];
  const { mappers } = await generated(
    openApi({
      Cat: object({ 'pet_type!': { const: 'cat' }, born_at: time, chip: { writeOnly: true } }),
      Dog: object({ 'pet_type!': { const: 'dog' } }),
      Stated: { oneOf: pets, discriminator: { propertyName: 'pet_type' } },
      Found: { oneOf: pets },
      Untagged: {
        oneOf: [
          object({ kind: { enum: ['a', 'b'] }, at: text }),
          object({ kind: { enum: ['c', 'd'] }, at: time }),
        ],
      },
    }),
    {},
    ['--open-enums'],
  );
  const fish = { pet_type: 'fish', born_at: 'spring' };
  const model = { petType: 'fish', additionalProperties: { born_at: 'spring' } };
  for (const toPet of [mappers.toStated, mappers.toFound]) {
    expect(toPet({ ...fish, chip: 'secret' })).toEqual(model);
    expect(reverse(toPet)(model)).toEqual(fish);
    expect(toPet.safe({ ...fish, pet_type: 'cat' }).ok).toBe(false);
    expect(toPet.safe({}).ok).toBe(false);
  }
  expect(mappers.toUntagged({ kind: 'c', at: '1970-01-01T00:00:00Z' }).at).toEqual(new Date(0));
});

test.each([
  ['text', text],
  ['an enum', { enum: ['Cat'] }],
])('--open-enums reverses a union whose tag is %s and may be missing', async (_, tag) => {
  const { mappers } = await generated(
    openApi({
      Cat: object({ pet_type: tag, 'born_at!': time }),
      Dog: object({ 'pet_type!': text, 'bark!': text }),
      Pet: { oneOf: [ref('Cat'), ref('Dog')], discriminator: { propertyName: 'pet_type' } },
    }),
    {},
    ['--open-enums'],
  );
  const { toPet } = mappers;
  const cat = { born_at: '1970-01-01T00:00:00.000Z' };
  const fish = { ...cat, pet_type: 'Fish' };
  expect(toPet(cat)).toEqual({ bornAt: new Date(0) });
  expect(toPet(fish)).toEqual({ petType: 'Fish', additionalProperties: cat });
  expect(toPet.safe({ born_at: 'spring' }).ok).toBe(false);
  for (const pet of [cat, { ...cat, pet_type: 'Cat' }, { pet_type: 'Dog', bark: 'woof' }, fish])
    expect(JSON.parse(JSON.stringify(reverse(toPet)(toPet(pet))))).toEqual(pet);
});
