import { expectProperties } from '@remold/core/adapter';
import type { PreparedMapper } from '@remold/http';
import type { Request, Response } from 'express';
import type { MappingDefaults } from '../mapping-defaults';
import { Overrides } from '../scope/overrides';

/** The mapper that one `mapResponse` or `mapRoute` chose for one request. */
export interface ChosenMapper {
  /** That middleware, which is the same for every request. */
  readonly middleware: object;
  readonly prepared: PreparedMapper;
  readonly variesByViewer: boolean;
  readonly makeContext: () => unknown;
  readonly onError: (error: unknown) => void;
}

/** What all the middleware of this package knows about one response. */
export interface ResponseState {
  readonly defaults: Overrides<MappingDefaults>;
  readonly mappers: Overrides<ChosenMapper | 'skip'>;
  /** Returns the mapper that the `errors` of a `mapRoute` have for a status. */
  errorMapper?: (status: number) => ChosenMapper | undefined;
  /** The next body is the result of a `mapRoute` handler, which is mapped under any status. */
  resultMapper?: ChosenMapper;
  /** A mapper wrote the body. It stays true, as compression or a session may send that later. */
  isMapped: boolean;
  /** The status is 500 because of a failure here, and no error handler has set its own yet. */
  hasFailed: boolean;
  isIntercepted: boolean;
  isGuarded: boolean;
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
    isMapped: false,
    hasFailed: false,
    isIntercepted: false,
    isGuarded: false,
  });
}

export const defaultsOf = (res: Response): MappingDefaults => stateOf(res).defaults.current ?? {};
