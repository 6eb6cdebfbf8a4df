// Outside Angular's own build, its libraries need the compiler at run time.
import '@angular/compiler';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { HttpBackend, HttpClient } from '@angular/common/http';
import { HttpTestingController, provideHttpClientTesting } from '@angular/common/http/testing';
import { inject, InjectionToken, Injector } from '@angular/core';
import { firstValueFrom } from 'rxjs';
import ts from 'typescript';
import { expect, test } from 'vitest';
import { project } from '../../test/remold';
import { json, object, openApi, ref, text, whole } from '../test/generated';

const transport = new URL('../../../../angular/src/client/index.ts', import.meta.url);
const OPTIONS: ts.CompilerOptions = {
  strict: true,
  noUnusedLocals: true,
  skipLibCheck: true,
  experimentalDecorators: true,
  target: ts.ScriptTarget.ES2022,
  module: ts.ModuleKind.ESNext,
  moduleResolution: ts.ModuleResolutionKind.Bundler,
  lib: ['lib.es2023.d.ts', 'lib.dom.d.ts'],
  types: [],
  paths: { '@remold/angular/client': [fileURLToPath(transport)] },
};

const ok = (schema: object) => ({ 200: json(schema) });
const petId = { name: 'pet_id', in: 'path', required: true, schema: whole };
const pets = {
  ...openApi({
    Pet: object({ 'pet_name!': text, born_at: { ...text, format: 'date-time' } }),
    Job: object({ 'job_id!': whole }),
  }),
  paths: {
    '/pets': {
      get: {
        operationId: 'listPets',
        tags: ['pets', 'shop'],
        description: 'Lists the pets. */ alert(1)',
        parameters: [{ name: 'page_size', in: 'query', schema: whole }],
        responses: ok({ type: 'array', items: ref('Pet') }),
      },
      post: {
        operationId: 'createPet',
        tags: ['pets'],
        requestBody: { required: true, ...json(ref('Pet')) },
        responses: { 201: json(ref('Pet')), 202: json(ref('Job')) },
      },
    },
    '/pets/{pet_id}': {
      get: {
        operationId: 'getPet',
        tags: ['pets'],
        parameters: [petId],
        responses: ok(ref('Pet')),
      },
    },
    '/ping': { get: { operationId: 'ping', responses: { 204: {} } } },
  },
};

const named = (operationId: string, tag: string) => [
  `/${operationId}`,
  { get: { operationId, tags: [tag], responses: ok(ref('Observable')) } },
];
const clashing = {
  ...openApi(
    Object.fromEntries(
      ['Observable', 'Injectable', 'PetsApi', 'Mode', 'Result', 'ApiError', 'Provider'].map(
        (name) => [name, object({ id: whole })],
      ),
    ),
  ),
  paths: Object.fromEntries([
    ...['constructor', 'client', 'delete', 'list', 'listResource', 'provideApi'].map((id) =>
      named(id, 'pets'),
    ),
    named('a', 'Pets API'),
    named('b', '2fa'),
    named('c', '"*/'),
  ]),
};

function generate(specs: Record<string, object>, files: Record<string, string> = {}) {
  const { folder, remold, read, write } = project({ ...specs, ...files });
  for (const spec of Object.keys(specs)) {
    const output = spec.replace('.json', '.ts');
    const { status, stderr } = remold(['generate', spec, '--client', 'angular', '-o', output]);
    expect(status, stderr).toBe(0);
  }
  const load = (name: string) => {
    write(`${name}.js`, ts.transpile(read(`${name}.ts`), OPTIONS));
    return import(/* @vite-ignore */ join(folder, `${name}.js`));
  };
  return { folder, read, load };
}

test('services compile without a cast, also where names clash', () => {
  const user = `
    import { HttpContext, type HttpResourceRef } from '@angular/common/http';
    import { inject } from '@angular/core';
    import type { Observable } from 'rxjs';
    import { DefaultApi, PetsApi, provideApi, type Job, type Pet } from './pets';
    import './clashing';

    type Same<A, B> = [A, B] extends [B, A] ? (0 extends 1 & A ? false : true) : false;
    const is = <Expected,>() => <Actual,>(_: Actual, __: Same<Actual, Expected>) => {};

    provideApi({ baseUrl: '/api', onIssue: ({ operation }) => operation.length });
    const api = inject(PetsApi);
    is<Observable<Pet[]>>()(api.listPets(), true);
    is<Observable<Pet | Job>>()(api.createPet({ body: { petName: 'Rex' }, context: new HttpContext() }), true);
    api.createPet({ body: { petName: 'Rex' }, observe: 'response' }).subscribe((response) => {
      if (response.status === 202) is<Job>()(response.body, true);
    });
    is<Observable<undefined>>()(inject(DefaultApi).ping(), true);
    is<HttpResourceRef<Pet[] | undefined>>()(api.listPetsResource(), true);
    is<HttpResourceRef<Pet[]>>()(api.listPetsResource(() => ({}), { defaultValue: [] }), true);
    is<HttpResourceRef<Pet | undefined>>()(api.getPetResource(() => undefined), true);
    inject(DefaultApi).pingResource();
    // @ts-expect-error The path parameter is required.
    api.getPet();
    // @ts-expect-error
    api.getPetResource();
    // @ts-expect-error
    api.getPetResource(() => ({ params: { petId: '7' } }));
    // @ts-expect-error Only a GET has a resource.
    api.createPetResource;
  `;
  const { folder, read } = generate(
    { 'pets.json': pets, 'clashing.json': clashing },
    { 'user.ts': user },
  );
  const errors = ts
    .getPreEmitDiagnostics(ts.createProgram([join(folder, 'user.ts')], OPTIONS))
    .map(({ messageText }) => ts.flattenDiagnosticMessageText(messageText, '\n'));
  expect(errors).toEqual([]);

  const servicesIn = (file: string) =>
    read(file)
      .match(/(?<=^export class )\w+/gm)
      ?.sort();
  expect(servicesIn('pets.ts')).toEqual(['DefaultApi', 'PetsApi']);
  expect(servicesIn('clashing.ts')).toEqual(['PetsApi2', 'PetsApi3', 'SchemaApi', 'Tag2faApi']);
  expect(read('pets.ts')).toContain('Lists the pets. *\\/ alert(1)');
});

test('two generated files have their own options, and call through HttpClient', async () => {
  const { load } = generate({ 'pets.json': pets, 'clashing.json': clashing });
  const [one, other] = [await load('pets'), await load('clashing')];
  const ORIGIN = new InjectionToken<string>('origin');
  const injector = Injector.create({
    providers: [
      provideHttpClientTesting(),
      { provide: HttpClient, useFactory: () => new HttpClient(inject(HttpBackend)) },
      { provide: ORIGIN, useValue: '/other' },
      one.provideApi({ baseUrl: '/api' }),
      other.provideApi(() => ({ baseUrl: inject(ORIGIN) })),
      one.PetsApi,
      other.PetsApi2,
    ],
  });
  const http = injector.get(HttpTestingController);

  const api = injector.get<typeof one.PetsApi>(one.PetsApi);
  const created = firstValueFrom(api.createPet({ body: { petName: 'Rex', bornAt: new Date(0) } }));
  const request = http.expectOne({ method: 'POST', url: '/api/pets' });
  expect(request.request.body).toEqual({ pet_name: 'Rex', born_at: '1970-01-01T00:00:00.000Z' });
  request.flush({ job_id: 7 }, { status: 202, statusText: 'Accepted' });
  expect(await created).toEqual({ jobId: 7 });

  api.listPets({ query: { pageSize: 5 } }).subscribe();
  http.expectOne('/api/pets?page_size=5');

  const service = injector.get<typeof other.PetsApi2>(other.PetsApi2);
  const methods = { constructor2: 'constructor', client: 'client', listResource: 'listResource' };
  for (const [method, path] of Object.entries(methods)) {
    service[method]().subscribe();
    http.expectOne(`/other/${path}`);
  }
  http.verify();
});
