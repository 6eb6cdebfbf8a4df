import { once } from 'node:events';
import { createServer } from 'node:http';
import type { AddressInfo } from 'node:net';
import { join } from 'node:path';
import { text as readText } from 'node:stream/consumers';
import { afterAll, beforeAll, expect, test } from 'vitest';
import { project } from '../../../test/remold';
import { generated, json, object, openApi, ref, text, whole } from '../../test/generated';

const moment = { type: 'string', format: 'date-time' };
const AT = new Date('2024-05-06T07:08:09.500Z');
const ISO = AT.toISOString();

let received: string | undefined;
const server = createServer(async (req, res) => {
  received = await readText(req);
  res.writeHead(204).end();
});
beforeAll(() => once(server.listen(0, '127.0.0.1'), 'listening'));
afterAll(() => void server.close());

/** A spec with one operation for each body, named by its key. */
function specOf(bodies: Record<string, object>, schemas: object = {}): object {
  const paths = Object.entries(bodies).map(([operationId, schema]) => [
    `/${operationId}`,
    { post: { operationId, requestBody: { required: true, ...json(schema) } } },
  ]);
  return { ...openApi(schemas), paths: Object.fromEntries(paths) };
}

/** Returns a function that calls an operation, and returns the JSON that the server received. */
async function clientOf(bodies: Record<string, object>, schemas?: object) {
  const { folder, remold } = project({ 'spec.json': specOf(bodies, schemas) });
  remold(['generate', 'spec.json', '-o', 'api.ts', '--client', 'fetch']);
  const api = await import(/* @vite-ignore */ join(folder, 'api.ts'));
  const baseUrl = `http://127.0.0.1:${(server.address() as AddressInfo).port}`;
  return async (operation: string, body: unknown): Promise<unknown> => {
    await api[operation](api.createClient({ baseUrl }), { body });
    return JSON.parse(received as string);
  };
}

const Pet = object({
  'pet_id!': { ...whole, readOnly: true },
  'pet_name!': text,
  'status!': { enum: ['new', 'sold'], default: 'new' },
  born_at: { ...moment, nullable: true },
  seen_at: { type: 'integer', format: 'unix-time' },
  weights: { type: 'array', items: { type: 'number' } },
  notes: {},
  mother: ref('Pet'),
});

test('a body has the declared keys that the model has, with their values unchanged', async () => {
  const send = await clientOf(
    {
      add: ref('Pet'),
      open: object(
        { pet_id: { ...whole, readOnly: true }, a_b: text },
        { additionalProperties: true },
      ),
    },
    { Pet },
  );
  const mother = { petId: 1, petName: '', secret: 'x' };

  expect(await send('add', { petId: 2, petName: ' a ', bornAt: null, mother })).toEqual({
    pet_name: ' a ',
    born_at: null,
    mother: { pet_name: '' },
  });
  expect(await send('add', { status: 'unlisted', bornAt: AT, seenAt: AT, notes: [AT] })).toEqual({
    status: 'unlisted',
    born_at: ISO,
    seen_at: 1714979289,
    notes: [ISO],
  });
  const additionalProperties = JSON.parse('{ "pet_id": 1, "__proto__": 2 }');
  await send('open', { petId: 1, aB: 'x', additionalProperties });
  expect(received).toBe('{"a_b":"x","__proto__":2}');
  await expect(send('open', { additionalProperties: { a_b: 'x' } })).rejects.toThrow(
    '"a_b" is a declared field',
  );
});

test('a value that cannot be written is named, and nothing is sent', async () => {
  const send = await clientOf({ add: ref('Pet') }, { Pet });
  const loop: Record<string, unknown> = {};
  loop.mother = loop;
  received = undefined;

  for (const [body, message] of [
    [
      { mother: { bornAt: new Date(NaN) } },
      '(from "mother.bornAt"): an invalid Date cannot be sent',
    ],
    [{ weights: [1, NaN] }, '"weights[1]": NaN cannot be sent'],
    [{ weights: [undefined] }, '"weights[0]": expected a number, got undefined'],
    [{ petName: { secret: 1 } }, '(from "petName"): expected a string, got an object'],
    [{ notes: { a: Infinity } }, '"notes.a": Infinity cannot be sent'],
    [{ notes: new Map() }, '"notes": expected a JSON value, got an instance of Map'],
    [loop, '"mother": the value contains itself'],
  ] as const) {
    await expect(send('add', body)).rejects.toThrow(message);
  }
  expect(received).toBeUndefined();
});

test('a union is written by the branch that the model belongs to', async () => {
  const send = await clientOf(
    {
      any: { oneOf: [{ type: 'object' }, ref('Pet')] },
      rivals: {
        oneOf: [object({ 'a_b!': text, 'c!': text }), object({ 'aB!': text, made_at: moment })],
      },
      merged: { anyOf: [object({ a_b: text, c: text }), object({ made_at: moment })] },
      tagged: { oneOf: [ref('Cat'), ref('Dog')], discriminator: { propertyName: 'pet_type' } },
      nested: ref('Node'),
    },
    {
      Pet,
      Cat: object({ 'pet_type!': { enum: ['cat'], default: 'cat' }, lives_left: whole }),
      Dog: object({ 'pet_type!': { enum: ['dog'] }, walked_at: moment }),
      Node: {
        oneOf: [
          object({ next_node: ref('Node'), a: text }),
          object({ next_node: ref('Node'), b: text }),
        ],
      },
    },
  );

  expect(await send('any', { petId: 1, petName: 'a' })).toEqual({ pet_name: 'a' });
  expect(await send('any', { someKey: 1, pet_id: 1 })).toEqual({ someKey: 1 });
  expect(await send('rivals', { aB: 'x', c: 'y' })).toEqual({ a_b: 'x', c: 'y' });
  expect(await send('rivals', { aB: 'x' })).toEqual({ aB: 'x' });
  expect(await send('merged', { aB: 'x', madeAt: AT })).toEqual({ a_b: 'x', made_at: ISO });
  expect(await send('tagged', { petType: 'dog', livesLeft: 9 })).toEqual({ pet_type: 'dog' });
  expect(await send('tagged', { livesLeft: 9 })).toEqual({ lives_left: 9 });
  await expect(send('tagged', { petType: 'constructor' })).rejects.toThrow('one of cat, dog');
  for (const operation of ['rivals', 'merged']) {
    await expect(send(operation, { aB: 'x', madeAt: new Date(NaN) })).rejects.toThrow('madeAt');
  }

  let reads = 0;
  let nextNode: object = {
    get b() {
      return `${reads++}`;
    },
  };
  for (let depth = 0; depth < 12; depth++) nextNode = { nextNode };
  await send('nested', nextNode);
  expect(reads).toBeLessThan(50);
});

test('an input may leave out defaults, be a model that was read, and have files', async () => {
  const spec = specOf(
    { add: ref('Pet'), litter: object({ 'pets!': { type: 'array', items: ref('Pet') } }) },
    { Pet, Upload: object({ 'photo!': { ...text, format: 'binary' }, caption: text }) },
  ) as { paths: object };
  const content = { 'multipart/form-data': { schema: ref('Upload') } };
  Object.assign(spec.paths, {
    '/pet': { get: { operationId: 'find', responses: { 200: json(ref('Pet')) } } },
    '/photo': { post: { operationId: 'upload', requestBody: { required: true, content } } },
  });
  const user = `/// <reference lib="dom" />
    import { add, createClient, find, litter, upload, type PetInput } from './api.js';
    const client = createClient({ baseUrl: '' });
    export async function use(photo: Blob, stored: PetInput): Promise<'new' | 'sold'> {
      await add(client, { body: { petName: 'a', mother: { petName: 'b' } } });
      await add(client, { body: { ...(await find(client)), petName: 'a' } });
      await litter(client, { body: { pets: [{ petName: 'a', weights: [1] }] as const } });
      await upload(client, { body: { photo } });
      // @ts-expect-error: not a member
      await add(client, { body: { petName: 'a', status: 'odl' } });
      // @ts-expect-error: petName has no default
      await add(client, { body: {} });
      // @ts-expect-error: the file is required
      await upload(client, { body: { caption: 'a' } });
      // @ts-expect-error: a file is a Blob
      await upload(client, { body: { photo: 'a' } });
      return stored.status;
    }`;

  const { code } = await generated(spec, { 'user.ts': user }, ['--client', 'fetch']);
  expect(code).toContain('export interface PetDraft');
});
