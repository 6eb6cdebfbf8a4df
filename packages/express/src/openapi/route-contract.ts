import type { AnyStep } from '@remold/core';
import type {
  Description,
  RequestSteps,
  ResponseDescription,
  RouteDescription,
} from '../description';

/** What a client of one route must send and will receive, once all of its middleware has run. */
export interface RouteContract extends Omit<RequestSteps, 'params'> {
  /** Express sets `req.params` anew for each router, so several mappers may read the path. */
  readonly params: readonly AnyStep[];
  readonly response: ResponseDescription | undefined;
  readonly route: RouteDescription | undefined;
  /** Whether a mapper may refuse the request. */
  readonly checksRequest: boolean;
  readonly hasErrorHandler: boolean;
}

export function contractOf(descriptions: readonly Description[]): RouteContract {
  const requests: RequestSteps[] = [];
  let response: ResponseDescription | undefined;
  let route: RouteDescription | undefined;

  for (const description of descriptions) {
    if ('request' in description) requests.push(description.request);
    if ('response' in description) response = description.response;
    if (description.kind === 'skipMapping') response = undefined;
    if (description.kind !== 'mapRoute') continue;
    // It answers the request, so no later mapper runs.
    route = description;
    break;
  }
  // `mapRequest` replaces a part with its model, so only the first mapper sees what the client sent.
  const first = (part: keyof RequestSteps): AnyStep | undefined =>
    requests.find((request) => request[part])?.[part];

  return {
    params: requests.flatMap(({ params }) => (params ? [params] : [])),
    query: first('query'),
    body: first('body'),
    headers: first('headers'),
    response,
    route,
    checksRequest:
      requests.some((request) => Object.keys(request).length) || !!response?.options.fields,
    hasErrorHandler: descriptions.some(({ kind }) => kind === 'mappingErrorHandler'),
  };
}
