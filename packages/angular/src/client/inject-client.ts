import {
  HttpClient,
  HttpErrorResponse,
  HttpResponse,
  type HttpContext,
} from '@angular/common/http';
import { ErrorHandler, inject, Injector, untracked, type InjectionToken } from '@angular/core';
import type { Observe, Operation, ResponseIssue, Result } from '@remold/core/client';
import { catchError, defer, filter, map, type Observable } from 'rxjs';
import type { ApiOptions } from './options';
import { httpRequestOf, type Input } from './request';
import { createResource, type ResourceMethod, type Transport } from './resource';
import { readAnswer } from './response';

/**
 * What a generated method accepts beside the parts of its request.
 *
 * @tier adapter
 */
export interface RequestOptions<Mode extends Observe = 'body'> {
  /** With `'response'`, the result is `{ status, headers, body }`. */
  readonly observe?: Mode;
  /** For interceptors. */
  readonly context?: HttpContext;
}

/**
 * Sends the operations of a generated service.
 *
 * @tier adapter
 */
export interface AngularClient {
  send<Bodies, Mode extends Observe = 'body'>(
    operation: Operation<Bodies>,
    input?: Input & RequestOptions<Mode>,
  ): Observable<Result<Bodies, Mode>>;
  resource<Parts, Bodies>(
    operation: Operation<Bodies>,
  ): ResourceMethod<Parts, Result<Bodies, 'body'>>;
}

function errorOf(report: ResponseIssue): Error {
  const { operation, issue, action } = report;
  return new Error(`${operation}: ${issue.message} (${action})`, { cause: report });
}

/**
 * Connects a generated service to `HttpClient`, with the options that its `provideApi` received.
 *
 * @tier adapter
 * @example
 * private readonly client = injectClient(API_OPTIONS, 'PetsApi');
 */
export function injectClient(token: InjectionToken<ApiOptions>, service: string): AngularClient {
  const options = inject(token, { optional: true });
  if (typeof options?.baseUrl !== 'string') {
    throw new Error(
      `${service} needs provideApi({ baseUrl }) from its own file in the application's providers. ` +
        `In the providers of a route or a component, list ${service} beside it.`,
    );
  }
  const http = inject(HttpClient);
  const injector = inject(Injector);
  // Looked up late, since an ErrorHandler may itself use a generated service.
  const { onIssue = (report) => injector.get(ErrorHandler).handleError(errorOf(report)) } = options;

  const transport: Transport = {
    baseUrl: options.baseUrl,
    exchange: (operation, input) =>
      defer(() => http.request(untracked(() => httpRequestOf(operation, input, options)))).pipe(
        filter((event) => event instanceof HttpResponse),
        catchError((error) => {
          // Status 0 means that no answer arrived.
          if (error instanceof HttpErrorResponse && error.status) return [error];
          throw error;
        }),
      ),
    // A cached response is read inside a computed signal, where `onIssue` could not set a signal.
    read: (operation, answer) => untracked(() => readAnswer(operation, answer, onIssue)),
  };

  return {
    send: (operation: Operation, input: Input & RequestOptions<Observe> = {}) =>
      transport.exchange(operation, input).pipe(
        map((answer) => {
          const result = transport.read(operation, answer);
          return input.observe === 'response' ? result : result.body;
        }),
      ),
    resource: (operation: Operation) => createResource.bind(null, transport, operation),
  } as AngularClient;
}
