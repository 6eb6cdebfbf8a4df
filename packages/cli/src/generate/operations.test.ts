import { buildSync } from 'esbuild';
import { expect, test, vi } from 'vitest';
import { project } from '../test/remold';
import { generated, json, object, openApi, ref, text, whole } from './test/generated';

vi.setConfig({ testTimeout: 60_000 });

const answers = (schema) => ({ responses: { 200: json(schema) } });
const takes = (schema) => ({ requestBody: { required: true, ...json(schema) } });

const shop = {
  ...openApi({
    Pet: object({ 'id!': { ...whole, readOnly: true }, pet_name: text }),
    Order: object({ total: { oneOf: [whole, text] } }),
  }),
  paths: {
    '/pets': {
      get: {
        tags: ['pets'],
        ...answers(object({ all_pets: { type: 'array', items: ref('Pet') } })),
      },
      post: { operationId: 'pets/add-one', tags: ['pets'], ...takes(ref('Pet')) },
    },
    '/orders/{order_id}': {
      parameters: [{ name: 'order_id', in: 'path', required: true, schema: whole }],
      get: { summary: '*/ throw 1; /*', ...answers(ref('Order')) },
    },
  },
};

test('names an operation by its id, or else by its method and path', async () => {
  const { mappers } = await generated(shop);
  expect(mappers.toGetPetsResponse({ all_pets: [{ id: '1' }] })).toEqual({ allPets: [{ id: 1 }] });
  expect(mappers.toPetsAddOneRequest({ pet_name: 'a' })).toEqual({ petName: 'a' });
  expect(mappers.toGetOrdersByOrderIdParams({ order_id: '1' })).toEqual({ orderId: 1 });
});

test.each([
  [['--schema', 'Pet'], 'toPet'],
  [['--tag', 'pets'], 'toPet toGetPetsResponse toPetInput toPetsAddOneRequest'],
  [['--operation', 'GET /pets', '--schema', 'Order'], 'toPet toOrder toGetPetsResponse'],
  [['--operation', 'pets/add-one'], 'toPet toPetInput toPetsAddOneRequest'],
])('%j writes only %s', (flags, names) => {
  const { stdout } = project({ 'spec.json': shop }).remold(['generate', 'spec.json', ...flags]);
  expect(stdout.match(/(?<=export const )\w+/g)).toEqual(names.split(' '));
});

test("a schema's name wins over any other", async () => {
  const { mappers, warnings } = await generated(
    {
      ...openApi({
        pet: object({ listed: { ...whole, default: 1 } }),
        PetInput: object({ listed: whole }),
        AddResponse: object({ listed: whole }),
        FindResponse: object({ listed: whole }),
      }),
      paths: {
        '/a': { post: { operationId: 'add', ...takes(ref('pet')), ...answers(text) } },
        '/b': { get: { operationId: 'find', ...answers(ref('FindResponse')) } },
        '/c': { get: { operationId: 'Find', ...answers({ $ref: 'Pet.json' }) } },
      },
    },
    { 'Pet.json': object({ other: whole }) },
  );
  for (const name of ['toPet', 'toPetInput', 'toAddResponse', 'toFindResponse']) {
    expect(mappers[name]({ listed: 2, other: 2 }), name).toEqual({ listed: 2 });
  }
  expect(mappers.toPetInput2({})).toEqual({ listed: 1 });
  expect(mappers.toAddResponse2('a')).toBe('a');
  expect(mappers.toFind2Response({ other: 2 })).toEqual({ other: 2 });
  expect(mappers).not.toHaveProperty('toFindResponse2');
  expect(warnings).toContain('the name AddResponse is taken, so this one is AddResponse2');
});

test('a bundle holds the mapper that is imported and those that it needs, and no others', () => {
  const { folder, remold } = project({ 'spec.json': shop });
  remold(['generate', 'spec.json', '-o', 'api.ts']);
  const bundle = (name) =>
    buildSync({
      stdin: { contents: `export { ${name} } from './api';`, resolveDir: folder },
      bundle: true,
      format: 'esm',
      write: false,
    }).outputFiles[0].text;
  const mappersIn = (code) => code.match(/(?<=name: ")\p{Lu}\w+/gu);

  expect(mappersIn(bundle('toGetPetsResponse'))).toEqual(['Pet', 'GetPetsResponse']);
  expect(mappersIn(bundle('toOrder'))).toEqual(['Order']);
  expect(bundle('toOrder')).toContain('either needs');
  expect(bundle('toPet')).not.toContain('either needs');
});
