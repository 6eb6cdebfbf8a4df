import { createServer, type IncomingHttpHeaders } from 'node:http';
import type { AddressInfo } from 'node:net';
import { join } from 'node:path';
import { describe, expect, it, onTestFinished } from 'vitest';
import { project } from '../../test/remold';
import { compile, json, object, ref, text, whole } from '../test/generated';

type Answer = [status: number, body?: string | object, type?: string];
type Call = (client: unknown, input?: object) => Promise<unknown>;

const FETCH = ['generate', 'spec.json', '--client', 'fetch', '-o', 'api.ts'];
const moment = { type: 'string', format: 'date-time' };
const list = (items: object) => ({ type: 'array', items });
const content = (type: string, schema?: object) => ({ content: { [type]: { schema } } });
const parameter = (location: string, name: string, schema: object, more: object = {}) => ({
  in: location,
  name,
  schema,
  ...more,
});

/** Generates and compiles a client, and connects it to a server that returns `answers` in turn. */
async function connect(
  spec: object,
  answers: Answer[],
  { user = '', flags = [] as string[] } = {},
) {
  const { folder, remold, read } = project({ 'spec.json': spec, 'user.ts': user });
  const { status, stderr: warnings } = remold([...FETCH, ...flags]);
  expect(status, warnings).toBe(0);
  const files = ['api.ts', 'user.ts'].map((name) => join(folder, name));
  expect(compile(files, { forBrowser: true })).toEqual([]);

  const requests: { line: string; headers: IncomingHttpHeaders; body: string }[] = [];
  const server = createServer(async (request, response) => {
    const sent = Buffer.concat(await request.toArray()).toString();
    requests.push({
      line: `${request.method} ${request.url}`,
      headers: request.headers,
      body: sent,
    });
    const [code, body, type = 'application/json'] = answers.shift() ?? [204];
    response.writeHead(code, body === undefined ? {} : { 'content-type': type });
    response.end(typeof body === 'object' ? JSON.stringify(body) : body);
  });
  await new Promise<void>((listening) => server.listen(0, '127.0.0.1', listening));
  onTestFinished(() => void server.close().closeAllConnections());

  const api = await import(/* @vite-ignore */ join(folder, 'api.ts'));
  const issues: unknown[] = [];
  const client = api.createClient({
    baseUrl: `http://127.0.0.1:${(server.address() as AddressInfo).port}/v1`,
    onIssue: (issue: unknown) => issues.push(issue),
  });
  const call = (name: string, input?: object) => (api[name] as Call)(client, input);
  return { api, call, requests, issues, warnings, code: read('api.ts') };
}

const PETS = {
  openapi: '3.1.0',
  servers: [{ url: '/suggested' }],
  paths: {
    '/pets': {
      get: {
        operationId: 'listPets',
        tags: ['pets'],
        summary: 'Lists pets.',
        description: 'The newest come first.',
        deprecated: true,
        parameters: [
          parameter('query', 'born_after', moment),
          parameter('query', 'ids', list(whole), { style: 'pipeDelimited', explode: false }),
          parameter('query', 'page_size', { ...whole, default: 20 }),
          parameter('header', 'X-Trace', list(text)),
          parameter('header', 'Accept', text, { required: true }),
        ],
        responses: { 200: json(list(ref('Pet'))) },
      },
    },
    '/pets/{pet_id}': {
      put: {
        operationId: 'savePet',
        parameters: [parameter('path', 'pet_id', text)],
        requestBody: { required: true, ...json(ref('Pet')) },
        responses: {
          200: json(ref('Pet')),
          202: json(object({ 'job_id!': whole })),
          204: {},
          404: json(ref('ApiError')),
          '4XX': { $ref: '#/components/responses/refused' },
          default: json(object({ 'trace_id!': text })),
        },
      },
    },
    '/files': {
      get: { responses: { 200: content('image/png') } },
      put: { requestBody: content('image/*'), responses: { 200: content('text/csv', text) } },
      post: {
        requestBody: content(
          'multipart/form-data',
          object({ 'the_file!': { ...text, format: 'binary' }, taken_at: moment }),
        ),
        responses: { 200: content('application/json') },
      },
      patch: { requestBody: content('text/plain', text) },
      delete: {},
    },
    '/archive': { get: { responses: { 302: {} } } },
  },
  components: {
    responses: { refused: json(object({ 'why_not!': text })) },
    schemas: {
      Pet: object({
        id: { ...whole, readOnly: true },
        'pet_name!': text,
        born_at: moment,
        kind: { enum: ['cat', 'dog'] },
      }),
      ApiError: object({ 'error_code!': whole }),
    },
  },
};

const USER = `
import { ApiError, createClient, deleteFiles, getFiles, listPets, postFiles, savePet, toApiError } from './api.js';
const client = createClient({ baseUrl: '/api' });
export async function use(error: unknown): Promise<unknown[]> {
  const pets = await listPets(client);
  const saved = await savePet(client, { params: { petId: 'a' }, body: pets[0]!, observe: 'response' });
  const jobId: number | false = saved.status === 202 && saved.body.jobId;
  const image: Blob = await getFiles(client);
  const nothing: undefined = await deleteFiles(client);
  await postFiles(client, { body: { theFile: image } });
  // @ts-expect-error The body is required.
  await savePet(client, { params: { petId: 'a' } });
  // @ts-expect-error A date is not text.
  await listPets(client, { query: { bornAfter: '2026' } });
  return [jobId, nothing, error instanceof ApiError && error.is(toApiError) && error.body.errorCode];
}`;

describe('--client fetch', () => {
  it('writes requests from models and reads each response by its status', async () => {
    const born = '2026-01-02T00:00:00.000Z';
    const { api, call, requests, issues, warnings, code } = await connect(
      PETS,
      [
        [200, [{ id: 1, pet_name: 'Rex', born_at: born, kind: 'fox' }, { id: 2 }]],
        [202, { job_id: 3 }],
        [204],
        [404, { error_code: 7 }],
        [409, { why_not: 'busy' }],
        [500, { trace_id: 't' }],
        [200, 'PNG', 'image/png'],
        [200, 'a,b', 'text/csv'],
        [200, { any_key: 1 }],
        [204],
        [204],
        [200, 'ZIP', 'application/zip'],
      ],
      { user: USER },
    );
    const pet = { id: 1, petName: 'Rex', bornAt: new Date(born), kind: 'fox' };
    const query = { bornAfter: new Date(born), ids: [1, 2] };
    expect(await call('listPets', { query, headers: { xTrace: ['a', 'b'] } })).toEqual([pet]);
    expect(issues).toMatchObject([{ operation: 'listPets', action: 'dropped' }]);
    expect(decodeURIComponent(requests[0]!.line)).toBe(`GET /v1/pets?born_after=${born}&ids=1|2`);
    expect(requests[0]!.headers['x-trace']).toBe('a,b');

    const save = () => call('savePet', { params: { petId: 'a/b' }, body: pet });
    expect(await save()).toEqual({ jobId: 3 });
    expect(requests[1]!.line).toBe('PUT /v1/pets/a%2Fb');
    expect(JSON.parse(requests[1]!.body)).toEqual({ pet_name: 'Rex', born_at: born, kind: 'fox' });
    expect(await save()).toBeUndefined();
    await expect(save()).rejects.toMatchObject({ status: 404, body: { errorCode: 7 } });
    await expect(save()).rejects.toMatchObject({ status: 409, body: { whyNot: 'busy' } });
    await expect(save()).rejects.toMatchObject({ status: 500, body: { traceId: 't' } });

    const image = (await call('getFiles')) as Blob;
    expect([image.type, await image.text()]).toEqual(['image/png', 'PNG']);
    expect(await call('putFiles', { body: image })).toBe('a,b');
    expect(requests.at(-1)).toMatchObject({
      headers: { 'content-type': 'image/png', accept: 'text/csv' },
      body: 'PNG',
    });
    expect(await call('postFiles', { body: { theFile: image } })).toEqual({ any_key: 1 });
    expect(requests.at(-1)!.body).toMatch(/name="the_file"; filename=.*PNG/s);
    await call('patchFiles', { body: 'note' });
    expect(requests.at(-1)).toMatchObject({
      headers: { 'content-type': 'text/plain' },
      body: 'note',
    });
    expect(await call('deleteFiles')).toBeUndefined();
    expect(await call('getArchive')).toBeInstanceOf(Blob);

    expect(api.toListPetsQuery({})).toEqual({ pageSize: 20 });
    expect(api.toRefusedResponse({ why_not: 'x' })).toEqual({ whyNot: 'x' });
    expect(warnings).toContain('the client exports ApiError, so this type is ApiErrorBody');
    expect(code).toContain('// The spec suggests this baseUrl: /suggested');
    expect(code).toMatch(
      /Lists pets\.[\s*]+The newest come first\.[\s*]+`GET \/pets`[\s*]+@deprecated/,
    );
  });

  it('fails on an unlisted member with --strict, and writes only the chosen tag', async () => {
    const answer: Answer = [200, [{ pet_name: 'Rex', kind: 'fox' }]];
    const { api, call } = await connect(PETS, [answer], { flags: ['--strict', '--tag', 'pets'] });
    await expect(call('listPets')).rejects.toMatchObject({ name: 'MappingError' });
    expect(api.savePet).toBeUndefined();
  });

  it('reads Swagger 2', async () => {
    const field = (location: string, name: string, more: object) => ({
      in: location,
      name,
      ...more,
    });
    const spec = {
      swagger: '2.0',
      basePath: '/suggested',
      consumes: ['application/x-www-form-urlencoded'],
      paths: {
        '/notes': {
          get: {
            parameters: [
              field('query', 'ids', list(whole)),
              field('query', 'tags', { ...list(text), collectionFormat: 'multi' }),
              field('header', 'Authorization', text),
            ],
            responses: { default: { schema: object({ note_id: whole }) } },
          },
          put: { parameters: [field('formData', 'the_text', text)] },
          post: {
            parameters: [field('formData', 'scan', { type: 'file', required: true })],
            responses: { 200: { schema: { type: 'file' } } },
          },
        },
      },
    };
    const user = `import type { PostNotesInput } from './api.js';
      export const scanOf = ({ body }: PostNotesInput): Blob => body.scan;`;
    const answers: Answer[] = [[200, { note_id: 1 }], [204], [200, 'PDF', 'application/pdf']];
    const { call, requests } = await connect(spec, answers, { user });

    const input = { query: { ids: [1, 2], tags: ['a', 'b'] }, headers: { authorization: 'key' } };
    expect(await call('getNotes', input)).toEqual({ noteId: 1 });
    await call('putNotes', { body: { theText: 'a&b' } });
    expect(await call('postNotes', { body: { scan: new Blob(['ink']) } })).toBeInstanceOf(Blob);
    expect(requests).toMatchObject([
      { line: 'GET /v1/notes?ids=1,2&tags=a&tags=b', headers: { authorization: 'key' } },
      { body: 'the_text=a%26b' },
      { body: expect.stringMatching(/name="scan"; filename=.*ink/s) },
    ]);
  });

  it("keeps the spec's names and text from becoming code", async () => {
    const odd = '*/ `${1}` \u2028 \'" \\';
    const types =
      'Response Blob Error Promise Record Client Result Operation Mode Layout SendInput';
    const ids = ['delete', 'fetch', 'then', 'createClient', 'toBlob', 'client', 'operation'];
    const own = ['send', 'string', 'mapper', 'tolerant', 'writer', '2fa', 'HTTPGet', '__proto__'];
    const operation = (operationId: string) => ({
      operationId,
      summary: odd,
      parameters: [
        parameter('query', '__proto__', list(text), { explode: false }),
        parameter('query', odd, text),
      ],
      responses: { 200: json(ref('Mode')), 201: content('image/png'), 400: json(ref('Error')) },
    });
    const all = [...ids, ...own, 'send'];
    const spec = {
      openapi: '3.0.3',
      servers: [{ url: `/\nthrow 1 ${odd}` }],
      paths: Object.fromEntries(all.map((id, at) => [`/${at}/\`'`, { get: operation(id) }])),
      components: {
        schemas: Object.fromEntries(types.split(' ').map((name) => [name, object({ a_b: text })])),
      },
    };
    const answers = all.map((): Answer => [200, { a_b: 'x' }]);
    const { call, requests } = await connect(spec, answers);
    const names =
      `deleteOperation fetchOperation thenOperation createClientOperation toBlobOperation
      client operation send string mapper tolerant writer call2fa httpGet proto send2`.split(/\s+/);
    for (const name of names) expect(await call(name)).toEqual({ aB: 'x' });
    expect(requests.map(({ line }) => decodeURI(line))).toEqual(
      all.map((_, at) => `GET /v1/${at}/\`'`),
    );
  });

  it('writes a client for a spec without any schema, and checks it', async () => {
    const spec = { openapi: '3.1.0', paths: { '/ping': { head: {} } } };
    const { call, requests } = await connect(spec, []);
    await call('headPing');
    expect(requests).toMatchObject([{ line: 'HEAD /v1/ping' }]);

    const { remold, write } = project({ 'spec.json': spec });
    remold(FETCH);
    expect(remold([...FETCH, '--check']).status).toBe(0);
    write('spec.json', { ...spec, paths: { '/pong': { head: {} } } });
    expect(remold([...FETCH, '--check']).status).toBe(1);
  });

  it.each([
    [['--strict'], '--strict is for a client'],
    [['--client', 'axios'], 'Allowed choices are fetch, angular'],
    [['--client', 'fetch', '--schema', 'Pet'], '--schema alone selects no operation'],
    [['--client', 'fetch'], 'spec.json has no operation to write a client for'],
  ])('refuses %j', (flags, message) => {
    const { remold } = project({ 'spec.json': { ...PETS, paths: {} } });
    const { status, stderr } = remold(['generate', 'spec.json', ...flags]);
    expect([status, stderr]).toEqual([2, expect.stringContaining(message)]);
  });
});
