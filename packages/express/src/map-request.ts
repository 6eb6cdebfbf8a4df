import type { AnyStep, Output, RegisteredContext } from '@remold/core';
import type { ContextOf, RunsWith, WithContext } from '@remold/core/adapter';
import type { NextFunction, Request, Response } from 'express';
import { described } from './description';
import type { TypingMiddleware } from './middleware';
import { requestReader, type RequestModels } from './request-reader';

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

const PARTS: readonly string[] = ['params', 'query', 'body'] satisfies (keyof RequestMappers)[];

const PLAIN_PROPERTY = { configurable: true, enumerable: true, writable: true };

function replaceParts(req: Request, models: RequestModels): void {
  // `req.query` is a getter in Express 5. `params` is assigned, to keep `RouterTracker`'s setter.
  const { query, ...others } = models;
  if ('query' in models) Object.defineProperty(req, 'query', { ...PLAIN_PROPERTY, value: query });
  Object.assign(req, others);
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
  mappers: Mappers & { readonly [Part in keyof RequestMappers]?: RunsWith<RegisteredContext> },
  options?: MapRequestOptions<SharedContext<Mappers>>,
): TypingMiddleware<
  NoInfer<Models<Mappers>> & FitsOtherHandlers<keyof NoInfer<Mappers>, Params, Query>
>;
export function mapRequest(mappers: RequestMappers, options: MapRequestOptions = {}): unknown {
  const names = Object.keys(mappers);
  // A misspelt part, or a bare mapper, would let every request through unchecked.
  if (!names.length || names.some((name) => !PARTS.includes(name))) {
    throw new TypeError('mapRequest takes { params, query, body }, with at least one of them');
  }
  const readRequest = requestReader(mappers, options.context);

  function middleware(req: Request, res: Response, next: NextFunction): void {
    const proceed = (models: RequestModels): void => {
      replaceParts(req, models);
      next();
    };
    readRequest(req, res, proceed, next);
  }
  return described({ kind: 'mapRequest', request: { ...mappers } }, middleware);
}
