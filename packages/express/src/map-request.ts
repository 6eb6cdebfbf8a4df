import type { AnyStep, MappingError, Output, RegisteredContext, SafeResult } from '@remold/core';
import {
  isFormType,
  requestMapper,
  waits,
  type ContextOf,
  type RequestMapper,
  type RunsWith,
  type WithContext,
} from '@remold/core/adapter';
import { unwrapHttpException, withFiles, type SentQuery } from '@remold/http';
import type { NextFunction, Request, Response } from 'express';
import { unlessClientLeaves } from './client-leaves';
import { described } from './description';
import { parsedBody } from './express-4';
import type { MappingDefaults } from './mapping-defaults';
import type { TypingMiddleware } from './middleware';
import { RequestMappingError, type RequestPart } from './request-mapping-error';
import { defaultsOf } from './response/state';
import { queryToMap } from './selection';

export interface RequestMappers {
  readonly params?: AnyStep;
  readonly query?: AnyStep;
  readonly body?: AnyStep;
}

export interface MapRequestOptions<Context = unknown> {
  /** Makes the context for all the mappers, once for each request. Wins over `mappingDefaults`. */
  readonly context?: (req: Request, res: Response) => Context;
}

type SharedContext<Mappers> = Mappers extends RequestMappers
  ? ContextOf<Mappers['params']> & ContextOf<Mappers['query']> & ContextOf<Mappers['body']>
  : never;

type Models<Mappers> = { -readonly [Part in keyof Mappers]: Output<Mappers[Part]> };

/**
 * All handlers of a route share one request type, so the mapped parts must also fit any plain
 * `RequestHandler` on it. `Params` and `Query` are inferred from that handler.
 */
type FitsOtherHandlers<Part, Params, Query> = ('params' extends Part
  ? { params: Params }
  : unknown) &
  ('query' extends Part ? { query: Query } : unknown);

const PARTS: readonly RequestPart[] = ['params', 'query', 'body'];

const PLAIN_PROPERTY = { configurable: true, enumerable: true, writable: true };

interface PartInput extends SentQuery {
  readonly input: unknown;
  readonly isQuery?: boolean;
}

const INPUTS: Record<RequestPart, (req: Request, res: Response, step: AnyStep) => PartInput> = {
  params: (req) => ({ input: req.params }),
  query: (req, res) => ({ ...queryToMap(req, res), isQuery: true }),
  body: (req, res, step) => ({
    input: withFiles(parsedBody(req, res), req, step),
    isQuery: isForm(req),
  }),
};

function partsOf(mappers: RequestMappers): [RequestPart, RequestMapper][] {
  const names = Object.keys(mappers);
  // A misspelt part, or a bare mapper, would let every request through unchecked.
  if (!names.length || names.some((name) => !PARTS.includes(name as RequestPart))) {
    throw new TypeError('mapRequest takes { params, query, body }, with at least one of them');
  }
  return PARTS.filter((part) => part in mappers).map((part) => [
    part,
    requestMapper(mappers[part] as AnyStep),
  ]);
}

/** A form that was read as text or bytes has no fields, and may hold JSON under the wrong type. */
function isForm({ body, headers }: Request): boolean {
  const hasFields = typeof body === 'object' && !ArrayBuffer.isView(body);
  return hasFields && isFormType(headers['content-type']);
}

/** Puts the mapped parts in `req`, or returns the client's error if any part is invalid. */
function applyResults(
  req: Request,
  results: readonly (readonly [RequestPart, SafeResult<unknown>])[],
  message: MappingDefaults['message'],
): RequestMappingError | undefined {
  const failures: [RequestPart, MappingError][] = [];
  const models: Partial<Record<RequestPart, unknown>> = {};
  for (const [part, result] of results) {
    if (!result.ok) failures.push([part, result.error]);
    else models[part] = result.value;
  }
  if (failures.length) {
    return new RequestMappingError(failures, message && ((issue) => message(issue, req)));
  }
  // `req.query` is a getter in Express 5. `params` is assigned, to keep `RouterTracker`'s setter.
  const { query, ...others } = models;
  if ('query' in models) Object.defineProperty(req, 'query', { ...PLAIN_PROPERTY, value: query });
  Object.assign(req, others);
  return undefined;
}

/**
 * Replaces parts of `req` with their models, and types them for the next handler. A bad request
 * goes to `next` as a `RequestMappingError`, with the issues of all parts.
 *
 * @example
 * app.post('/users', mapRequest({ body: toNewUser }), (req, res) => save(req.body));
 */
export function mapRequest<Mappers extends RequestMappers, Params = unknown, Query = unknown>(
  mappers: Mappers,
  options: WithContext<MapRequestOptions<SharedContext<Mappers>>>,
): TypingMiddleware<
  NoInfer<Models<Mappers>> & FitsOtherHandlers<keyof NoInfer<Mappers>, Params, Query>
>;
/** Replaces parts of `req` with their models, with the context of `mappingDefaults`, if any. */
export function mapRequest<Mappers extends RequestMappers, Params = unknown, Query = unknown>(
  mappers: Mappers & { readonly [Part in RequestPart]?: RunsWith<RegisteredContext> },
  options?: MapRequestOptions<SharedContext<Mappers>>,
): TypingMiddleware<
  NoInfer<Models<Mappers>> & FitsOtherHandlers<keyof NoInfer<Mappers>, Params, Query>
>;
export function mapRequest(mappers: RequestMappers, options: MapRequestOptions = {}): unknown {
  const parts = partsOf(mappers);
  let isAsync: boolean | undefined;

  const middleware = (req: Request, res: Response, next: NextFunction): void => {
    const { context: appContext, message } = defaultsOf(res);
    const context = (options.context ?? appContext)?.(req, res);
    const calls = parts.map(([part, map]) => ({
      part,
      map,
      ...INPUTS[part](req, res, mappers[part] as AnyStep),
    }));
    const finish = (results: (readonly [RequestPart, SafeResult<unknown>])[]): void =>
      next(applyResults(req, results, message));

    isAsync ??= Object.values(mappers).some(waits);
    if (!isAsync) {
      return finish(
        calls.map(({ part, map, input, ...form }) => [part, map(input, { ...form, context })]),
      );
    }
    unlessClientLeaves(
      res,
      (signal) =>
        Promise.all(
          calls.map(
            async ({ part, map, input, ...form }) =>
              [part, await map.async(input, { ...form, context, signal })] as const,
          ),
        ),
      finish,
      (error) => next(unwrapHttpException(error)),
    );
  };
  return described({ kind: 'mapRequest', request: { ...mappers } }, middleware);
}
