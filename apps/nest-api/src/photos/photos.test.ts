import { dereference } from '@readme/openapi-parser';
import Ajv from 'ajv';
import { DataSource } from 'typeorm';
import { afterAll, beforeAll, expect, test } from 'vitest';
import { createApp, documentOf } from '../app';
import { Photo } from './photo.entity';

const ajv = new Ajv({ keywords: ['example'] });
let app, origin, responses;

beforeAll(async () => {
  app = await createApp();
  await app.listen(0, '127.0.0.1');
  origin = await app.getUrl();
  const { paths } = await dereference(documentOf(app));
  ({ responses } = paths['/members/{id}/photo'].put);
});
afterAll(() => app.close());

const png = (content) => new File([content], 'me.png', { type: 'image/png' });

/** Each response must be valid against the OpenAPI document. */
async function upload(fields, { viewer = '2', id = 2 } = {}) {
  const body = new FormData();
  for (const [name, value] of Object.entries(fields)) body.append(name, value);
  const init = { method: 'PUT', headers: { 'X-Viewer': viewer }, body };
  const response = await fetch(`${origin}/members/${id}/photo`, init);
  const sent = await response.json();
  ajv.validate(responses[response.status].content['application/json'].schema, sent);
  expect(ajv.errors).toBeNull();
  return { status: response.status, body: sent };
}

test('a photo is stored with its text, and replaces the one before', async () => {
  await upload({ alt_text: 'Old', photo: png('old') });

  expect(await upload({ alt_text: ' Me ', photo: png('pixels') })).toEqual({
    status: 200,
    body: { alt_text: 'Me', type: 'image/png', size: 6 },
  });
  const photos = await app.get(DataSource).manager.find(Photo);
  expect(photos.map(({ content }) => Buffer.from(content).toString())).toEqual(['pixels']);
});

test.each([
  ['missing', {}],
  ['file_type', { photo: new File(['text'], 'me.txt', { type: 'text/plain' }) }],
  ['file_size', { photo: png(new Uint8Array(500_001)) }],
])('%s is in the same 400 as a missing text', async (reason, fields) => {
  const errors = [
    { path: ['alt_text'], reason: 'missing' },
    { path: ['photo'], reason },
  ];
  expect(await upload(fields)).toMatchObject({ status: 400, body: { errors } });
});

test('a huge file, another viewer and an unknown member are refused', async () => {
  const fields = { alt_text: 'Me', photo: png('pixels') };

  expect((await upload({ ...fields, photo: png(new Uint8Array(1_000_001)) })).status).toBe(413);
  expect((await upload(fields, { viewer: '3' })).status).toBe(403);
  expect((await upload(fields, { viewer: '1', id: 99 })).status).toBe(404);
});

test('the route is documented as a multipart form', () => {
  const { content } = documentOf(app).paths['/members/{id}/photo'].put.requestBody;

  expect(Object.keys(content)).toEqual(['multipart/form-data']);
  expect(content['multipart/form-data'].schema).toMatchObject({
    properties: { alt_text: { type: 'string' }, photo: { type: 'string', format: 'binary' } },
    required: ['alt_text', 'photo'],
  });
});
