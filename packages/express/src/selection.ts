import type { MappingError } from '@remold/core';
import { sentQuery, withoutSelection, type SentQuery } from '@remold/http';
import type { Request, Response } from 'express';
import { RequestMappingError } from './request-mapping-error';
import { defaultsOf, stateOf } from './response/state';

/** The query for `fields: true`: as the client sent it, also if `mapRequest` has replaced it. */
export function queryToSelectBy(req: Request, res: Response): unknown {
  const state = stateOf(res);
  state.readsSelection = true;
  return state.sentQuery ?? req.query;
}

/** The query for `mapRequest`: without what `fields: true` has read. */
export function queryToMap(req: Request, res: Response): SentQuery & { input: unknown } {
  const state = stateOf(res);
  const { query } = req;
  state.sentQuery ??= query;
  const { sent, isTruncated } = sentQuery(req, query);
  return state.readsSelection
    ? { input: withoutSelection(query), sent: withoutSelection(sent), isTruncated }
    : { input: query, sent, isTruncated };
}

/** The 400 for a bad `?fields=` or `?include=`. */
export function badSelection(error: MappingError, req: Request, res: Response): Error {
  const { message } = defaultsOf(res);
  return new RequestMappingError([['query', error]], message && ((issue) => message(issue, req)));
}
