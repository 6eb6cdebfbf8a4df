import { app, signalForm } from '../test/app';
import { once } from 'node:events';
import {
  HttpContext,
  HttpContextToken,
  HttpErrorResponse,
  HttpResponse,
} from '@angular/common/http';
import { provideHttpClient, withFetch, withInterceptors } from '@angular/common/http';
import { ɵwithHttpTransferCache as withTransferCache } from '@angular/common/http';
import { HttpTestingController, provideHttpClientTesting } from '@angular/common/http/testing';
import { createEnvironmentInjector, ErrorHandler, InjectionToken, signal } from '@angular/core';
import { runInInjectionContext, TransferState } from '@angular/core';
import type { EnvironmentProviders, Provider, Resource } from '@angular/core';
import { FormControl, FormGroup } from '@angular/forms';
import { setServerIssues } from '@remold/angular';
import { injectClient, type ApiOptions } from '@remold/angular/client';
import { date, integer, mapper, MappingError, nullable, string, tolerant } from '@remold/core';
import { ApiError, type Operation } from '@remold/core/client';
import express from 'express';
import { firstValueFrom, tap } from 'rxjs';
import { afterAll, beforeEach, describe, expect, onTestFinished, test, vi } from 'vitest';
import { listen } from '../test/servers';

const toPet = mapper({ name: ['pet_name', string], bornAt: ['born_at', nullable(date)] });
const toJob = mapper({ jobId: ['job_id', integer] });
const toProblem = mapper({ traceId: ['trace_id', string] });
const fromPet = mapper({ pet_name: ['name', string] });
const rex = { pet_name: 'Rex', born_at: '2020-01-02' };
const REX = { name: 'Rex', bornAt: new Date('2020-01-02') };

const get = (responses: object, more: object = {}) =>
  ({
    name: 'getPet',
    method: 'GET',
    path: '/answer',
    responses,
    errors: { 404: toProblem },
    tolerant,
    ...more,
  }) as Operation;
const getPet = get({ 200: toPet });
const getPetOrJob = get({ 200: toPet, 202: toJob, 204: 'empty' });
const echo = get({ 200: 'json' }, { method: 'POST', path: '/echo' });

/** The input that makes the server send this. */
const answer = (status: number, body: unknown, type = 'application/json') => ({
  query: { status, type, body: typeof body === 'string' ? body : JSON.stringify(body) },
});

let requests = 0;
let onHang: (response: express.Response) => void;
const server = await listen(
  express()
    .get('/answer', ({ query }, response) => {
      requests++;
      response
        .status(Number(query.status))
        .type(`${query.type}`)
        .set('x-total', '3')
        .send(query.body);
    })
    .post('/echo', express.text({ type: () => true }), ({ headers, body }, response) => {
      response.json({ headers, body });
    })
    .get('/hang', (_, response) => onHang(response))
    .get('/drop', ({ socket }) => void socket.destroy()),
);
afterAll(() => server.close());
beforeEach(() => void (requests = 0));

const OPTIONS = new InjectionToken<ApiOptions>('provideApi');

function setUp(
  options: Partial<ApiOptions> = {},
  ...providers: (Provider | EnvironmentProviders)[]
) {
  const handled: Error[] = [];
  const injector = createEnvironmentInjector(
    [
      provideHttpClient(withFetch()),
      { provide: OPTIONS, useValue: { baseUrl: server.url, ...options } },
      { provide: ErrorHandler, useValue: { handleError: (error: Error) => handled.push(error) } },
      ...providers,
    ],
    app.injector,
  );
  onTestFinished(() => void (injector.destroyed || injector.destroy()));
  const client = runInInjectionContext(injector, () => injectClient(OPTIONS, 'PetsApi'));
  const call = (operation: Operation, input?: object) =>
    firstValueFrom(client.send(operation, input));
  const watch = (operation: Operation, input: () => object | undefined, more?: object) =>
    runInInjectionContext(injector, () => client.resource<object, unknown>(operation)(input, more));
  return { client, call, watch, handled, injector };
}

const failureOf = (result: Promise<unknown>) =>
  result.then(
    () => expect.unreachable(),
    (error) => error,
  );
const settled = (resource: Resource<unknown>) =>
  vi.waitFor(() => expect(resource.isLoading()).toBe(false), { interval: 2, timeout: 30_000 });
const hanging = () => new Promise<express.Response>((resolve) => (onHang = resolve));

describe('a method', () => {
  test('sends nothing until it is subscribed to, and then once for each subscriber', async () => {
    const pets = setUp().client.send(getPet, answer(200, rex));
    expect([await firstValueFrom(pets), await firstValueFrom(pets)]).toEqual([REX, REX]);
    expect(requests).toBe(2);
  });

  test.each([
    ['each 2xx by its own schema', getPetOrJob, answer(202, { job_id: 7 }), { jobId: 7 }],
    ['a 204', getPetOrJob, answer(204, ''), undefined],
    ['a JSON string', get({ 200: mapper(string) }), answer(200, '"12"'), '12'],
    ['a JSON null', get({ 200: mapper(nullable(toPet)) }), answer(200, 'null'), null],
    ['text that looks like JSON', get({ 200: 'text' }), answer(200, '"a"', 'text/plain'), '"a"'],
    [
      'text in an empty response',
      get({ 201: 'empty' }),
      answer(201, 'Created', 'text/plain'),
      undefined,
    ],
    ['JSON beside text', get({ 200: toPet, 202: 'text' }), answer(200, rex), REX],
    [
      'JSON beside a file',
      get({ 200: 'binary', 202: toJob }),
      answer(202, { job_id: 7 }),
      { jobId: 7 },
    ],
  ])('reads %s, as a resource does', async (_, operation, input, expected) => {
    const { call, watch } = setUp();
    expect(await call(operation, input)).toEqual(expected);
    const resource = watch(operation, () => input);
    await settled(resource);
    expect(resource.value()).toEqual(expected);
  });

  test('reads a file with its type, and a JSON error in its place', async () => {
    const { call } = setUp();
    const file = (await call(get({ 200: 'binary' }), answer(200, 'abc', 'image/png'))) as Blob;
    expect([file.type.split(';')[0], await file.text()]).toEqual(['image/png', 'abc']);
    const error = await failureOf(call(get({ 200: 'binary' }), answer(404, { trace_id: 'a' })));
    expect(error.body).toEqual({ traceId: 'a' });
  });

  test('emits the status and headers on request', async () => {
    const response = (await setUp().call(getPet, {
      ...answer(200, rex),
      observe: 'response',
    })) as Response;
    expect(response).toMatchObject({ status: 200, body: REX });
    expect(response.headers.get('x-total')).toBe('3');
  });

  test('fails with an ApiError for a status, but not for a lost connection or a wrong body', async () => {
    const { call } = setUp();
    const error = await failureOf(call(getPet, answer(502, '<h1>', 'text/html')));
    expect(error).toBeInstanceOf(ApiError);
    expect(error).toMatchObject({ status: 502, body: '<h1>' });

    const lost = await failureOf(call(get({ 200: toPet }, { path: '/drop' })));
    expect(lost).toBeInstanceOf(HttpErrorResponse);
    expect(lost.status).toBe(0);

    const page = await failureOf(call(getPet, answer(200, '<h1>', 'text/html')));
    expect(page).toBeInstanceOf(MappingError);
    expect(page.message).toContain('is not JSON (its type is "text/html');
  });

  test('fails on subscription for a bad input', async () => {
    const pets = setUp().client.send(get({ 200: toPet }, { path: '/{id}' }), {
      params: { id: '..' },
    });
    expect((await failureOf(firstValueFrom(pets))).message).toContain('params.id');
  });

  test.each([
    [{ a: 1 }, '{"a":1}'],
    ['Rex', '"Rex"'],
    [null, 'null'],
    [false, 'false'],
    [{ id: 2n ** 63n - 1n }, '{"id":9223372036854775807}'],
  ])('sends the JSON body %o', async (body, text) => {
    expect(await setUp().call(echo, { body })).toMatchObject({
      body: text,
      headers: { 'content-type': 'application/json' },
    });
  });

  test("adds the shared headers to each request, below the call's own", async () => {
    let count = 0;
    const headers = () => ({
      'X-Count': `${++count}`,
      'X-Own': 'shared',
      'X-None': undefined,
      'Content-Type': 'a/b',
    });
    const { call } = setUp({ headers });
    await call(echo);
    const upload = { ...echo, contentType: 'multipart/form-data' };
    const sent = (await call(upload, { headers: { 'x-own': 'own' }, body: { a: 1 } })) as {
      headers: object;
    };
    expect(sent.headers).toMatchObject({
      'x-count': '2',
      'x-own': 'own',
      'content-type': expect.stringContaining('boundary='),
    });
    expect(sent.headers).not.toHaveProperty('x-none');
  });

  test('passes its context and parsed bodies to interceptors', async () => {
    const TRACE = new HttpContextToken(() => '');
    const seen: unknown[] = [];
    const { call, watch } = setUp(
      {},
      provideHttpClient(
        withFetch(),
        withInterceptors([
          (request, next) =>
            next(request).pipe(
              tap((event) => {
                if (event instanceof HttpResponse)
                  seen.push([request.context.get(TRACE), event.body]);
              }),
            ),
        ]),
      ),
    );
    const input = { ...answer(200, rex), context: new HttpContext().set(TRACE, 'a') };
    await call(getPet, input);
    await settled(watch(getPet, () => input));
    expect(seen).toEqual([
      ['a', rex],
      ['a', rex],
    ]);
  });

  test('cancels its request when it is unsubscribed from', async () => {
    const arrived = hanging();
    const subscription = setUp()
      .client.send(get({ 200: toPet }, { path: '/hang' }))
      .subscribe();
    const response = await arrived;
    subscription.unsubscribe();
    await once(response, 'close');
    expect(response.writableEnded).toBe(false);
  });

  test('reports to ErrorHandler, or else to onIssue', async () => {
    const drifted = answer(200, { ...rex, born_at: 'soon' });
    const usual = setUp();
    expect(await usual.call(getPet, drifted)).toEqual({ name: 'Rex', bornAt: null });
    expect(usual.handled).toMatchObject([
      {
        message: expect.stringMatching(/^getPet: .*born_at.*\(replaced\)$/),
        cause: { action: 'replaced' },
      },
    ]);

    const onIssue = vi.fn();
    const own = setUp({ onIssue });
    await own.call(getPet, drifted);
    expect([onIssue.mock.calls.length, own.handled]).toEqual([1, []]);
  });

  test('fails with an error that setServerIssues places on both kinds of form', async () => {
    const errors = [{ in: 'body', path: ['pet_name'], reason: 'check', message: 'is taken' }];
    const operation = get({ 200: toPet }, { errors: { 400: toProblem } });
    const error = await failureOf(setUp().call(operation, answer(400, { errors, trace_id: 'a' })));
    const group = new FormGroup({ name: new FormControl('Rex') });
    const fields = signalForm({ name: 'Rex' });
    expect([
      setServerIssues(group, error, fromPet),
      setServerIssues(fields, error, fromPet),
    ]).toEqual([[], []]);
    expect(group.controls.name.errors).toEqual({ check: { message: 'is taken' } });
    expect(fields.name().errors()).toMatchObject([{ message: 'is taken' }]);
  });
});

test('a service without provideApi says what to add', () => {
  expect(() => runInInjectionContext(app.injector, () => injectClient(OPTIONS, 'PetsApi'))).toThrow(
    'PetsApi needs provideApi({ baseUrl })',
  );
});

describe('a resource', () => {
  test('is idle without an input, follows its signals, and reloads', async () => {
    const input = signal<object | undefined>(undefined);
    const pet = setUp().watch(getPet, input, { defaultValue: 'none' });
    expect([pet.status(), pet.value()]).toEqual(['idle', 'none']);

    input.set(answer(200, rex));
    await settled(pet);
    expect([pet.value(), pet.statusCode(), pet.headers()?.get('x-total')]).toEqual([REX, 200, '3']);

    input.set(answer(404, { trace_id: 'a' }));
    await settled(pet);
    expect(pet.error()).toBeInstanceOf(ApiError);
    expect([pet.statusCode(), pet.error()]).toMatchObject([404, { body: { traceId: 'a' } }]);

    pet.reload();
    await settled(pet);
    expect(requests).toBe(3);
  });

  test('has an error for a bad input, and recovers', async () => {
    const id = signal('..');
    const pet = setUp().watch(get({ 200: toPet }, { path: '/{id}' }), () => ({
      ...answer(200, rex),
      params: { id: id() },
    }));
    await settled(pet);
    expect(pet.error()?.message).toContain('params.id');
    id.set('answer');
    await settled(pet);
    expect([pet.value(), requests]).toEqual([REX, 1]);
  });

  test('cancels its request when its injector is destroyed', async () => {
    const arrived = hanging();
    const { client, injector } = setUp();
    const pet = client.resource<object, unknown>(get({ 200: toPet }, { path: '/hang' }))(
      () => ({}),
      { injector },
    );
    const response = await arrived;
    injector.destroy();
    await once(response, 'close');
    expect(pet.status()).toBe('idle');
  });
});

describe('the transfer cache', () => {
  /** Makes the call as the server does, and returns a browser's client with the page's state. */
  async function rendered(operation: Operation, input: object, options?: Partial<ApiOptions>) {
    const state = new TransferState();
    vi.stubGlobal('ngServerMode', true);
    onTestFinished(() => void vi.unstubAllGlobals());
    await setUp({}, withTransferCache({}), { provide: TransferState, useValue: state }).call(
      operation,
      input,
    );
    vi.unstubAllGlobals();
    const page = Object.assign(new TransferState(), { store: JSON.parse(state.toJson()) });
    return setUp(options, withTransferCache({}), { provide: TransferState, useValue: page });
  }

  test.each([
    [getPet, answer(200, rex), REX],
    [get({ 200: 'text' }), answer(200, 'a', 'text/plain'), 'a'],
  ])('answers a method, and a resource at once', async (operation, input, expected) => {
    const { call, watch } = await rendered(operation, input);
    expect(watch(operation, () => input).value()).toEqual(expected);
    expect([await call(operation, input), requests]).toEqual([expected, 1]);
  });

  test('lets onIssue set a signal during hydration', async () => {
    const input = answer(200, { ...rex, born_at: 'soon' });
    const action = signal('');
    const { watch } = await rendered(getPet, input, {
      onIssue: (report) => action.set(report.action),
    });
    expect([watch(getPet, () => input).status(), action()]).toEqual(['resolved', 'replaced']);
  });

  test('keeps the status that selects the schema', async () => {
    const input = answer(202, { job_id: 7 });
    const job = (await rendered(getPetOrJob, input)).watch(getPetOrJob, () => input);
    await settled(job);
    expect([job.value(), requests]).toEqual([{ jobId: 7 }, 1]);
  });

  test('holds no files', async () => {
    const [operation, input] = [get({ 200: 'binary' }), answer(200, 'abc', 'image/png')];
    const file = (await (await rendered(operation, input)).call(operation, input)) as Blob;
    expect([file.type, requests]).toEqual([expect.stringContaining('image/png'), 2]);
  });
});

describe('HttpTestingController', () => {
  function testing() {
    const parts = setUp({ baseUrl: '/api' }, provideHttpClientTesting());
    return { ...parts, http: parts.injector.get(HttpTestingController) };
  }

  test('sees the URL and the body as an object, and flushes an object', async () => {
    const { call, http } = testing();
    const create = get({ 200: toPet }, { method: 'POST', path: '/pets', body: fromPet });
    const pet = call(create, { query: { x: 1 }, body: { name: 'Rex' } });
    const request = http.expectOne('/api/pets?x=1');
    expect(request.request.body).toEqual({ pet_name: 'Rex' });
    request.flush(rex);
    expect(await pet).toEqual(REX);
    http.verify();
  });

  test('flushes an error, also for a resource', async () => {
    const { watch, http } = testing();
    const pet = watch(getPet, () => ({}));
    app.tick();
    http
      .expectOne('/api/answer')
      .flush({ trace_id: 'a' }, { status: 404, statusText: 'Not Found' });
    await settled(pet);
    expect(pet.error()).toMatchObject({ status: 404, body: { traceId: 'a' } });
  });
});
