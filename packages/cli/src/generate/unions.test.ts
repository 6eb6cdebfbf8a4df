import { reverse } from '@remold/core';
import { expect, test, vi } from 'vitest';
import { generated, object, openApi, ref, text, whole } from './test/generated';

vi.setConfig({ testTimeout: 60_000 });

const list = (items) => ({ type: 'array', items });

test('a value that one branch accepts as it is, is not converted', async () => {
  const { mappers, warnings } = await generated(
    openApi({
      Name: text,
      Id: { oneOf: [ref('Name'), whole, { type: 'boolean' }] },
      Several: { type: ['integer', 'string', 'null'] },
      Word: { anyOf: [{ enum: ['auto'] }, { type: 'string', format: 'date-time' }, text] },
      Level: { oneOf: [{ const: 'low' }, { const: 'LOW' }, { const: 1 }] },
      When: { oneOf: ['date-time', 'date'].map((format) => ({ type: 'string', format })) },
      Ids: { oneOf: [list(text), list(whole), text] },
      Boxed: { oneOf: [object({ 'id!': text, n: text }), object({ 'id!': whole, n: text })] },
      Maybe: { oneOf: [ref('Boxed'), { type: 'null' }] },
      Left: { oneOf: [ref('Right'), ref('Left'), text] },
      Right: { oneOf: [ref('Left'), whole] },
      Narrowed: { allOf: [{ oneOf: [whole, text] }, text] },
    }),
  );
  const cases = {
    toId: [1, '1', true, 'true'],
    toSeveral: [1, '1', '', null],
    toWord: ['auto', 'AUTO', '2026-01-02T00:00:00Z'],
    toLevel: ['low', 'LOW', 1],
    toWhen: ['2026-01-02'],
    toIds: [[1], ['1'], [], '1'],
    toBoxed: [{ id: 1, n: '1' }, { id: '1' }],
    toMaybe: [null, { id: 1 }],
    toLeft: [1, '1'],
    toNarrowed: ['1'],
  };
  for (const [name, values] of Object.entries(cases)) {
    expect(mappers[name].many(values), name).toEqual(values);
  }
  expect(mappers.toWhen('1970-01-01T00:00:01Z')).toEqual(new Date(1000));
  expect(mappers.toId.safe({}).ok).toBe(false);
  expect(mappers.toMaybe.safe('text').ok).toBe(false);
  expect(warnings).toBe('');
});

test('the branch that keeps the most fields wins, at any depth', async () => {
  const { mappers } = await generated(
    openApi({
      Short: object({ 'id!': whole }),
      Long: object({ 'id!': whole, tag_list: list(text) }),
      Flat: { oneOf: [ref('Short'), ref('Long')] },
      Deep: {
        oneOf: [object({ 'the_data!': ref('Short') }), object({ 'the_data!': ref('Long') })],
      },
      Open: { oneOf: [{ type: 'object' }, ref('Long')] },
      Both: { anyOf: [object({ first_name: text }), object({ last_name: text })] },
      Shared: object({ 'id!': whole }, { oneOf: [object({ 'a!': text }), object({ 'b!': text })] }),
    }),
  );
  const [source, model] = [
    { id: 1, tag_list: [] },
    { id: 1, tagList: [] },
  ];
  expect(mappers.toFlat(source)).toEqual(model);
  expect(mappers.toDeep({ the_data: source })).toEqual({ theData: model });
  expect(mappers.toOpen(source)).toEqual(model);
  expect(mappers.toOpen({ id: 1, other: 2 })).toEqual({ id: 1, other: 2 });
  expect(mappers.toBoth({ first_name: 'a', last_name: 'b' })).toEqual({
    firstName: 'a',
    lastName: 'b',
  });
  expect(mappers.toShared({ id: 1, b: 'x' })).toEqual({ id: 1, b: 'x' });
  expect(() => mappers.toDeep({ the_data: {} })).toThrow('"theData.id" (from "the_data.id")');
});

test('recursive branches do not multiply the work', async () => {
  const { mappers } = await generated(
    openApi({
      Node: { oneOf: ['a', 'b'].map((key) => object({ [key]: whole, next: ref('Node') })) },
    }),
  );
  let chain = { a: 0 };
  for (let depth = 0; depth < 80; depth++) chain = { [depth % 2 ? 'a' : 'b']: depth, next: chain };
  expect(mappers.toNode(chain)).toEqual(chain);
  chain.a = 7;
  expect(mappers.toNode(chain).a).toBe(7);
});

test('a discriminator picks the branch, with or without a mapping', async () => {
  const pets = [ref('Cat'), ref('Dog')];
  const { mappers, code } = await generated(
    openApi({
      Cat: object({ 'pet_type!': text, lives: whole }),
      Dog: object({ barks: { type: 'boolean' } }),
      Named: { oneOf: pets, discriminator: { propertyName: 'pet_type' } },
      Mapped: {
        oneOf: pets,
        discriminator: {
          propertyName: 'pet_type',
          mapping: { cat: '#/components/schemas/Cat', kitten: 'Cat', dog: 'Dog' },
        },
      },
      Tagged: { oneOf: ['a', 'b'].map((tag) => object({ 'tag!': { const: tag }, [tag]: whole })) },
    }),
  );
  expect(mappers.toNamed({ pet_type: 'Cat', lives: 9 })).toEqual({ petType: 'Cat', lives: 9 });
  expect(mappers.toNamed({ pet_type: 'Dog', barks: true })).toEqual({
    petType: 'Dog',
    barks: true,
  });
  expect(mappers.toMapped({ pet_type: 'kitten', lives: 9 })).toEqual({
    petType: 'kitten',
    lives: 9,
  });
  expect(mappers.toMapped({ pet_type: 'dog' })).toEqual({ petType: 'dog' });
  expect(() => mappers.toMapped({ pet_type: 'fish' })).toThrow('"cat", "kitten", "dog"');
  expect(mappers.toTagged({ tag: 'b', b: 1 })).toEqual({ tag: 'b', b: 1 });
  expect(code).not.toContain('bestFit');
});

test('a parent with a discriminator maps as the subtype that it names', async () => {
  const extend = (name, properties) => ({
    allOf: [{ $ref: `#/definitions/${name}` }, object(properties)],
  });
  const { mappers } = await generated({
    swagger: '2.0',
    definitions: {
      Pet: object(
        { 'kind!': text, friend: { $ref: '#/definitions/Pet' } },
        { discriminator: 'kind' },
      ),
      Cat: extend('Pet', { lives: whole }),
      Lion: extend('Cat', { mane: text }),
      Fish: { allOf: [{ $ref: '#/definitions/Pet' }] },
    },
  });
  const lion = { kind: 'Lion', lives: 1, mane: 'long', friend: { kind: 'Cat', lives: 9 } };
  const pets = [lion, { kind: 'Fish' }, { kind: 'Pet' }];
  expect(mappers.toPet.many(pets)).toEqual(pets);
  expect(mappers.toCat(lion)).toEqual(lion);
  expect(mappers.toPet.safe({ kind: 'Bird' }).ok).toBe(false);
});

test('a parent may list the subtypes that extend it', async () => {
  const { mappers } = await generated(
    openApi({
      Pet: object(
        { 'kind!': text },
        { oneOf: [ref('Cat'), ref('Fish')], discriminator: { propertyName: 'kind' } },
      ),
      Cat: { allOf: [ref('Pet'), object({ lives: whole })] },
      Fish: { allOf: [ref('Pet')] },
    }),
  );
  const pets = [{ kind: 'Cat', lives: 9 }, { kind: 'Fish' }];
  expect(mappers.toPet.many(pets)).toEqual(pets);
});

test('a discriminator that is optional or has a default is not required', async () => {
  const union = (...names) => ({ oneOf: names.map(ref), discriminator: { propertyName: 'kind' } });
  const { mappers } = await generated(
    openApi({
      Cat: object({ 'kind!': { enum: ['Cat'], default: 'Cat' }, lives: whole }),
      Dog: object({ 'kind!': text }),
      Fish: object({ kind: text, 'fins!': whole }),
      Bird: object({ kind: text, 'wings!': whole }),
      Defaulted: union('Cat', 'Dog'),
      Optional: union('Dog', 'Fish', 'Bird'),
    }),
  );
  expect(mappers.toDefaulted({ lives: 9 })).toEqual({ kind: 'Cat', lives: 9 });
  expect(mappers.toOptional.many([{ fins: 2 }, { wings: 2 }])).toEqual([{ fins: 2 }, { wings: 2 }]);
  expect(mappers.toDefaulted.safe({ kind: 'Cow' }).ok).toBe(false);
  expect(() => mappers.toOptional({ kind: 'Cow', fins: 2 })).toThrow('"Dog", "Fish", "Bird"');
  const pets = [{ wings: 2 }, { kind: 'Dog' }];
  expect(reverse(mappers.toOptional).many(pets)).toEqual(pets);
});

test('a list or a scalar beside a discriminator is told apart by its type', async () => {
  const discriminator = { propertyName: 'type', mapping: { array: '#/components/schemas/Folder' } };
  const { mappers, warnings } = await generated(
    openApi({
      File: object({ 'type!': { const: 'file' }, 'byte_size!': whole }),
      Link: object({ 'type!': { const: 'link' }, 'target!': text }),
      Folder: list(ref('File')),
      Content: { oneOf: [ref('Folder'), ref('File'), ref('Link'), text], discriminator },
    }),
  );
  const file = { type: 'file', byte_size: 1 };
  const sources = [[file], [], file, { type: 'link', target: 'a' }, 'gone'];
  const models = mappers.toContent.many(sources);
  expect(models[0]).toEqual([{ type: 'file', byteSize: 1 }]);
  expect(reverse(mappers.toContent).many(models)).toEqual(sources);
  expect(() => mappers.toContent({ type: 'array' })).toThrow('"file", "link"');
  expect(warnings).toBe('');
});

test('anyOf does not return a key twice through a branch that copies keys', async () => {
  const { mappers } = await generated(
    openApi({
      Loose: { oneOf: [{ type: 'object' }, object({ 'file_path!': text })] },
      Rule: { anyOf: [ref('Loose'), object({ 'team_name!': text })] },
    }),
  );
  expect(mappers.toRule({ team_name: 'a' })).toEqual({ teamName: 'a' });
});

test('warns where anyOf can keep only one value of a key', async () => {
  const both = (one, other) => ({ anyOf: [object(one), object(other)] });
  const { warnings } = await generated(
    openApi({
      Nested: both({ meta: object({ a: text }) }, { meta: object({ b: text }) }),
      Clash: both({ user_id: text }, { userId: whole }),
      Fine: both({ id: text, meta: object({ a: text }) }, { id: whole, meta: object({ a: text }) }),
    }),
  );
  expect(warnings.trim().split('\n')).toEqual([
    expect.stringContaining('Nested: the branches of "anyOf" differ under "meta"'),
    expect.stringContaining('Clash: the branches of "anyOf" differ under "userId"'),
  ]);
});
