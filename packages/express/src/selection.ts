import { MappingError, narrow, type AnyStep } from '@remold/core';
import type { Request, Response } from 'express';
import { RequestMappingError } from './request-mapping-error';
import { defaultsOf, stateOf } from './response/state';

const NAMES: readonly string[] = ['fields', 'include'];

/** The mapper for what `?fields=` and `?include=` ask for. A bad one throws a `RequestMappingError`. */
export function narrowByQuery(whole: AnyStep, req: Request, res: Response): AnyStep {
  const state = stateOf(res);
  state.readsSelection = true;
  const { fields, include } = state.sentQuery ?? req.query ?? {};
  if (fields === undefined && include === undefined) return whole;
  try {
    return narrow(whole, { fields, include });
  } catch (error) {
    if (!(error instanceof MappingError)) throw error;
    const { message } = defaultsOf(res);
    throw new RequestMappingError([['query', error]], message && ((issue) => message(issue, req)));
  }
}

/** The query for `mapRequest`: without what `fields: true` has read, which `unknownKeys` would refuse. */
export function queryToMap(req: Request, res: Response): unknown {
  const state = stateOf(res);
  const { query } = req;
  state.sentQuery ??= query;
  if (!state.readsSelection || !NAMES.some((name) => name in Object(query))) return query;
  return Object.fromEntries(Object.entries(query).filter(([key]) => !NAMES.includes(key)));
}
