import {
  HttpClient,
  httpResource,
  HttpResponse,
  type HttpContext,
  type HttpResourceOptions,
  type HttpResourceRef,
  type HttpResourceRequest,
} from '@angular/common/http';
import { inject, Injector, TransferState, type ProviderToken } from '@angular/core';
import { writeRequest, type Operation } from '@remold/core/client';
import { map, type Observable } from 'rxjs';
import { responseTypeOf, type Input } from './request';
import type { Answer } from './response';

type Options<Body> = Omit<HttpResourceOptions<Body, unknown>, 'parse'>;

type Arguments<Parts, Rest extends unknown[]> = [
  input: () => (Parts & { readonly context?: HttpContext }) | undefined,
  ...Rest,
];

/**
 * Creates an `httpResource` for one operation. It loads again when a signal that `input` reads
 * changes, and is idle while `input` returns `undefined`.
 *
 * @tier adapter
 * @example
 * readonly pets = inject(PetsApi).listPetsResource(() => ({ query: this.filter() }));
 */
export interface ResourceMethod<Parts, Body> {
  (
    ...args: Arguments<Parts, [options: Options<Body> & { defaultValue: Body }]>
  ): HttpResourceRef<Body>;
  (
    ...args: Arguments<Parts, [options?: Options<Body>]> | (object extends Parts ? [] : never)
  ): HttpResourceRef<Body | undefined>;
}

export interface Transport {
  readonly baseUrl: string;
  exchange(operation: Operation, input: Input): Observable<Answer>;
  read(operation: Operation, answer: Answer): { body: unknown };
}

/**
 * `httpResource` passes `parse` no status and no failed response. So it gets an `HttpClient` that
 * answers each status with a function for a body, which `parse` calls for the value or the error.
 */
export function createResource(
  { baseUrl, exchange, read }: Transport,
  operation: Operation,
  input: () => Input | undefined = () => ({}),
  options?: Options<unknown>,
): HttpResourceRef<unknown> {
  let latest: Input | undefined;
  const request = (): HttpResourceRequest | undefined => {
    latest = input();
    if (latest === undefined) return undefined;
    try {
      const { url, headers } = writeRequest(operation, latest, baseUrl);
      return { url, headers, context: latest.context };
    } catch {
      // `exchange` fails in the same way, which puts the resource in its error state.
      return { url: '', transferCache: false };
    }
  };
  const http = new HttpClient({
    handle: () =>
      exchange(operation, latest as Input).pipe(
        map((answer) => {
          const { status, headers } = answer;
          return new HttpResponse({ status, headers, body: () => read(operation, answer).body });
        }),
      ),
  });

  // During hydration, `parse` receives a cached body directly. That is enough only if one status is
  // possible. Otherwise the cache is hidden here, and its interceptor answers with the status.
  const [status = '', ...others] = Object.keys(operation.responses);
  const parse = (body: unknown): unknown =>
    typeof body === 'function'
      ? body()
      : read(operation, new HttpResponse({ status: Number(status) || 200, body })).body;

  // A child injector would have its own `DestroyRef`, and the resource would outlive its component.
  const parent = options?.injector ?? inject(Injector);
  const injector = {
    get(token: ProviderToken<unknown>, ...rest: []) {
      if (token === HttpClient) return http;
      return token === TransferState && others.length ? null : parent.get(token, ...rest);
    },
  } as Injector;

  // The response type is part of the cache's key. Binary responses are not cached.
  const settings = { ...options, parse, injector };
  return responseTypeOf(operation) === 'json'
    ? httpResource(request, settings)
    : httpResource.text(request, settings);
}
