import type { AnyStep, MappingError, SafeResult } from '@remold/core';
import { isFormType, requestMapper, waits } from '@remold/core/adapter';
import { headerMapping, unwrapHttpException, withFiles, type SentQuery } from '@remold/http';
import type { Request, Response } from 'express';
import { unlessClientLeaves } from './client-leaves';
import type { RequestSteps } from './description';
import { parsedBody } from './express-4';
import { RequestMappingError, type RequestPart } from './request-mapping-error';
import { defaultsOf } from './response/state';
import { queryToMap } from './selection';

export type RequestModels = Partial<Record<RequestPart, unknown>>;

/** Calls one of the callbacks, or neither if the client leaves while an async mapper runs. */
type ReadRequest = (
  req: Request,
  res: Response,
  onModels: (models: RequestModels) => void,
  onError: (error: unknown) => void,
) => void;

interface PartInput extends SentQuery {
  readonly input: unknown;
  readonly isQuery?: boolean;
}

interface PartReader {
  readonly step: AnyStep;
  readonly read: (req: Request, res: Response) => PartInput;
}

type PartResult = readonly [RequestPart, SafeResult<unknown>];

export const REQUEST_PARTS: readonly RequestPart[] = ['params', 'query', 'body', 'headers'];

/** A form that was read as text or bytes has no fields, and may hold JSON under the wrong type. */
function isForm({ body, headers }: Request): boolean {
  const hasFields = typeof body === 'object' && !ArrayBuffer.isView(body);
  return hasFields && isFormType(headers['content-type']);
}

const READERS: Record<RequestPart, (step: AnyStep) => PartReader> = {
  params: (step) => ({ step, read: (req) => ({ input: req.params }) }),
  query: (step) => ({ step, read: (req, res) => ({ ...queryToMap(req, res), isQuery: true }) }),
  body: (step) => ({
    step,
    read: (req, res) => ({
      input: withFiles(parsedBody(req, res), req, step),
      isQuery: isForm(req),
    }),
  }),
  headers(given) {
    const { step, read } = headerMapping(given);
    return { step, read: (req) => ({ input: read(req) }) };
  },
};

/** Maps the parts of a request. A bad one is a `RequestMappingError`, with the issues of all parts. */
export function requestReader(
  steps: RequestSteps,
  ownContext: ((req: Request, res: Response) => unknown) | undefined,
): ReadRequest {
  const parts = REQUEST_PARTS.filter((part) => part in steps).map((part) => {
    const { step, read } = READERS[part](steps[part] as AnyStep);
    return { part, step, read, map: requestMapper(step) };
  });
  if (!parts.length) return (_req, _res, onModels) => onModels({});
  let isAsync: boolean | undefined;

  return (req, res, onModels, onError) => {
    const { context: appContext, message } = defaultsOf(res);
    const context = (ownContext ?? appContext)?.(req, res);
    const calls = parts.map(({ part, map, read }) => ({ part, map, ...read(req, res) }));

    const finish = (results: readonly PartResult[]): void => {
      const failures: [RequestPart, MappingError][] = [];
      const models: RequestModels = {};
      for (const [part, result] of results) {
        if (!result.ok) failures.push([part, result.error]);
        else models[part] = result.value;
      }
      if (!failures.length) return onModels(models);
      onError(new RequestMappingError(failures, message && ((issue) => message(issue, req))));
    };

    isAsync ??= parts.some(({ step }) => waits(step));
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
      (error) => onError(unwrapHttpException(error)),
    );
  };
}
