import '@angular/compiler';
import { once } from 'node:events';
import { createServer } from 'node:http';
import type { AddressInfo } from 'node:net';
import {
  HttpClient,
  HttpEventType,
  HttpHeaders,
  HttpResponse,
  provideHttpClient,
  withFetch,
} from '@angular/common/http';
import { DOCUMENT, enableProdMode } from '@angular/core';
import { createApplication } from '@angular/platform-browser';
import { fallback, mapper, MappingError, string } from '@remold/core';
import { mapHttpBody } from '@remold/rxjs';
import { lastValueFrom, of, toArray } from 'rxjs';
import { expect, onTestFinished, test, vi } from 'vitest';

const toUser = mapper({ id: ['user_id', string] });

test('clones a response with its status and headers', async () => {
  const headers = new HttpHeaders({ etag: 'v1' });
  const response = new HttpResponse({ status: 201, headers, body: { items: [{ user_id: 1 }] } });
  const mapped = await lastValueFrom(of(response).pipe(mapHttpBody(toUser, { at: 'items' })));
  expect(mapped).toBeInstanceOf(HttpResponse);
  expect([mapped.status, mapped.headers.get('etag'), mapped.body]).toEqual([
    201,
    'v1',
    { items: [{ id: '1' }] },
  ]);
  expect(response.body).toEqual({ items: [{ user_id: 1 }] });
});

test.each([null, ''])('passes a response with the body %j', async (body) => {
  const response = new HttpResponse({ status: 204, body });
  expect(await lastValueFrom(of(response).pipe(mapHttpBody(toUser)))).toBe(response);
});

test('never keeps the raw body where the model is undefined', async () => {
  const source = of(new HttpResponse({ body: { secret: 1 } }));
  expect(
    (await lastValueFrom(source.pipe(mapHttpBody(fallback(toUser, undefined))))).body,
  ).toBeNull();
});

test('errors at a bad body, unless onError handles it', async () => {
  const source = of(new HttpResponse({ body: {} }));
  await expect(lastValueFrom(source.pipe(mapHttpBody(toUser)))).rejects.toThrow(MappingError);
  const onError = vi.fn();
  expect(await lastValueFrom(source.pipe(mapHttpBody(toUser, { onError }), toArray()))).toEqual([]);
  expect(onError).toHaveBeenCalledExactlyOnceWith(expect.any(MappingError), {});
});

test('refuses a bare body, which it would otherwise pass unmapped', async () => {
  const source = of({ user_id: 1 } as never);
  await expect(lastValueFrom(source.pipe(mapHttpBody(toUser)))).rejects.toThrow('use mapWith');
});

test.each([0, 1, 2, 3, 4, 5, 9])('refuses a bare body whose type is %i', async (type) => {
  const seen: unknown[] = [];
  const source = of({ type, loaded: 1, body: null, password: 'hunter2' });
  await expect(
    source.pipe(mapHttpBody(toUser)).forEach((value) => seen.push(value)),
  ).rejects.toThrow('use mapWith');
  expect(seen).toEqual([]);
});

test("passes an interceptor's own events, in their order", async () => {
  const events = [{ type: HttpEventType.User, cached: true }, { type: HttpEventType.Sent }];
  const source = of(...events, ...events);
  expect(await lastValueFrom(source.pipe(mapHttpBody(toUser), toArray()))).toEqual([
    ...events,
    ...events,
  ]);
});

test("passes the progress events of Angular's own client", async () => {
  const server = createServer((_, res) => res.end('[{"user_id":1}]')).listen(0, '127.0.0.1');
  await once(server, 'listening');
  onTestFinished(() => void server.close().closeAllConnections());
  const url = `http://127.0.0.1:${(server.address() as AddressInfo).port}`;

  // In development mode, Angular looks for a page.
  enableProdMode();
  const app = await createApplication({
    providers: [provideHttpClient(withFetch()), { provide: DOCUMENT, useValue: {} }],
  });
  const events = await lastValueFrom(
    app.injector
      .get(HttpClient)
      .get(url, { observe: 'events', reportProgress: true })
      .pipe(mapHttpBody(toUser), toArray()),
  );
  const { Sent, ResponseHeader, DownloadProgress, Response } = HttpEventType;
  expect(events.map((event) => event.type)).toEqual([
    Sent,
    ResponseHeader,
    DownloadProgress,
    Response,
  ]);
  expect(events.at(-1)).toMatchObject({ body: [{ id: '1' }] });
});
