import { join } from 'node:path';
import { expect, test } from 'vitest';
import { generated, object, ref, text, whole } from '../generate/test/generated';
import { project } from '../test/remold';
import { loadSpec } from './load-spec';

const content = (schema, type = 'application/json') => ({ content: { [type]: { schema } } });
const gives = (schema, type?) => ({ responses: { 200: content(schema, type) } });
const load = (spec) => loadSpec(join(project({ 'spec.json': spec }).folder, 'spec.json'));

test('follows $ref to path items, responses, bodies and parameters in other files', async () => {
  const { mappers, warnings } = await generated(
    { openapi: '3.0.3', paths: { '/pets/{id}': { $ref: 'paths/pet.json' } } },
    {
      'paths/pet.json': {
        parameters: [
          { name: 'id', in: 'path', schema: { ...whole, readOnly: true } },
          { name: 'size', in: 'query', schema: text },
        ],
        put: {
          operationId: 'putPet',
          parameters: [{ $ref: '../common.json#/size' }],
          requestBody: { $ref: '../common.json#/body' },
          responses: { 204: {}, '2XX': { $ref: '../common.json#/response' } },
        },
      },
      'common.json': {
        size: {
          name: 'size',
          in: 'query',
          schema: { ...whole, minimum: 0, exclusiveMinimum: true },
        },
        body: { required: true, ...content({ $ref: 'pet.json' }, '*/*') },
        response: content({ $ref: 'pet.json' }, 'application/hal+json; charset=utf-8'),
      },
      'pet.json': object({ 'pet_name!': text }),
    },
  );
  expect(warnings).toBe('');
  expect(mappers.toPutPetResponse({ pet_name: 'Rex' })).toEqual({ petName: 'Rex' });
  expect(mappers.toPutPetRequest({ pet_name: 'Rex' })).toEqual({ petName: 'Rex' });
  expect(mappers.toPutPetParams({ id: '7' })).toEqual({ id: 7 });
  expect(mappers.toPutPetQuery({ size: '1' })).toEqual({ size: 1 });
  expect(mappers.toPutPetQuery.safe({ size: '0' }).ok).toBe(false);
});

test('leaves out what is broken in an operation, and keeps the names of schemas', async () => {
  const { mappers, warnings } = await generated(
    {
      openapi: '3.1.0',
      paths: {
        '/gone': { $ref: 'gone.json' },
        '/loop': { $ref: '#/paths/~1loop' },
        '/broken': {
          post: { ...gives({ $ref: 'broken.json' }), requestBody: content(object({ a: text })) },
        },
        '/other': { get: gives({ $ref: 'other/tag.json' }) },
      },
      components: { schemas: { Pet: object({ tag: { $ref: 'tag.json' } }) } },
    },
    {
      'broken.json': object({ part: ref('Nowhere') }),
      'tag.json': object({ label: text }),
      'other/tag.json': object({ code: text }),
    },
  );
  expect(warnings).toMatch(/~1gone: it is left out: cannot follow "gone.json"/);
  expect(warnings).toMatch(/~1loop: it is left out: .* leads back to itself/);
  expect(warnings).toMatch(/~1broken\/post: its response is left out: cannot follow/);
  expect(mappers.toPostBrokenResponse).toBeUndefined();
  expect(mappers.toPostBrokenRequest({ a: 'x' })).toEqual({ a: 'x' });
  expect(mappers.toTag({ label: 'x', code: 'y' })).toEqual({ label: 'x' });
  expect(mappers.toGetOtherResponse({ label: 'x', code: 'y' })).toEqual({ code: 'y' });
});

test('reads the bodies, responses and collection formats of Swagger 2', async () => {
  const list = (name, collectionFormat?) => ({
    name,
    in: 'query',
    type: 'array',
    items: whole,
    collectionFormat,
  });
  const { operations } = await load({
    swagger: '2.0',
    produces: ['application/xml'],
    paths: {
      '/pets': {
        get: {
          parameters: [list('a'), list('b', 'multi'), list('c', 'pipes')],
          responses: { 200: { schema: text } },
        },
        put: {
          produces: ['application/json'],
          parameters: [{ name: 'pet', in: 'body', required: true, schema: object({ a: text }) }],
          responses: { 201: { schema: whole } },
        },
        post: { parameters: [{ name: 'age', in: 'formData', ...whole, maximum: 30, default: 1 }] },
      },
    },
  });
  const [get, put, post] = operations;
  expect(get.response).toBeUndefined();
  expect([...get.query.styles.values()].map(({ separator }) => separator)).toEqual([
    ',',
    undefined,
    '|',
  ]);
  expect(put).toMatchObject({
    response: { kind: 'integer' },
    body: { required: true, encoding: 'json' },
  });
  expect(post.body).toMatchObject({
    encoding: 'form',
    required: false,
    schema: { properties: [{ key: 'age', schema: { default: 1, limits: { maximum: 30 } } }] },
  });
});

test('names the operations and tags that there are, if it lacks the one asked for', () => {
  const paths = { '/pets': { get: { operationId: 'listPets', tags: ['pets'], ...gives(text) } } };
  const { remold } = project({ 'spec.json': { openapi: '3.1.0', paths } });
  expect(remold(['generate', 'spec.json', '--operation', 'list'])).toMatchObject({
    status: 2,
    stderr: expect.stringContaining('has no operation "list"; it has listPets'),
  });
  expect(remold(['generate', 'spec.json', '--tag', 'pet']).stderr).toContain(
    'no tag "pet"; it has pets',
  );
});
