import type { AnyStep } from '@remold/core';
import { expectProperties } from '@remold/core/adapter';
import type { Request, Response } from 'express';
import type { MappingDefaults } from '../mapping-defaults';
import { Overrides } from '../scope/overrides';
import type { Position } from '../scope/scope';

export interface RouteMapper {
  /** The middleware that brought it, which is the same for every request. */
  readonly middleware: object;
  readonly step: AnyStep;
  readonly map: (body: unknown) => unknown;
  /** Takes the place of `map` if the mapper waits. */
  readonly mapLater?: (body: unknown, signal: AbortSignal) => Promise<unknown>;
  /** Quick for what the mapper gives, and equal to `JSON.stringify` for anything. */
  readonly write: (mapped: unknown) => string | undefined;
  readonly onError: (error: unknown) => void;
}

/** What all the middleware of this package knows about one response. */
export interface ResponseState {
  readonly defaults: Overrides<MappingDefaults>;
  readonly mappers: Overrides<RouteMapper | 'skip'>;
  /** Of each `skipMapping` and `mappingDefaults` that has a scope, to explain a refusal. */
  readonly positions: (() => Position)[];
  /** A mapper wrote the body. It stays true, as compression or a session may send that later. */
  isMapped: boolean;
  /** The status is 500 because of a failure here, and no error handler has set its own yet. */
  hasFailed: boolean;
  isIntercepted: boolean;
  isGuarded: boolean;
  /** The guard's `res.json`, if no wrapper on `res` comes between it and the inherited one. */
  directJson?: unknown;
  /** A `mapResponse` has read `?fields=` and `?include=`. */
  readsSelection?: boolean;
  /** The query as it was before `mapRequest` replaced it. */
  sentQuery?: Request['query'];
}

// Registered, so that middleware from the ESM and CommonJS copies works together.
const STATE = Symbol.for('remold.express.state');

export function stateOf(res: Response & { [STATE]?: ResponseState }): ResponseState {
  const known = res[STATE];
  if (known) return known;
  expectProperties(res);
  return (res[STATE] = {
    defaults: new Overrides(),
    mappers: new Overrides(),
    positions: [],
    isMapped: false,
    hasFailed: false,
    isIntercepted: false,
    isGuarded: false,
  });
}

export const defaultsOf = (res: Response): MappingDefaults => stateOf(res).defaults.current ?? {};
