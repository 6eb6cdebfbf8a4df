import type { Run, State } from '../plan/run';
import { attempt } from '../engines/closures/attempt';
import { failMissing, toError, toResult } from '../engines/closures/fail';
import type { AsyncOptions, SafeResult } from '../types/mapper';
import type { AnyStep } from '../types/rule';
import { stateWith } from './context';
import { prepare } from './prepare';

interface RequestOptions {
  readonly context?: unknown;
  readonly isQuery?: boolean;
}

/** @tier adapter */
export type MapRequest = (input: unknown, options?: RequestOptions) => SafeResult<unknown>;

/** @tier adapter */
export interface RequestMapper extends MapRequest {
  /** Also accepts an async step. It rejects if a loader fails, which is a server error. */
  readonly async: (
    input: unknown,
    options?: RequestOptions & AsyncOptions,
  ) => Promise<SafeResult<unknown>>;
}

function stateFor({ context, isQuery }: RequestOptions): State {
  const state = stateWith(context);
  state.loneValueIsList = isQuery;
  return state;
}

function resultOf(run: Run, input: unknown, state: State): SafeResult<unknown> {
  const value = attempt(run, input, state);
  const faults = state.findings.filter((finding) => finding.isServerFault);
  if (faults.length) {
    throw new Error('The request could not be mapped', {
      cause: toError({ ...state, findings: faults }),
    });
  }
  return toResult(value, state);
}

/**
 * Maps a part of a request as every adapter does: as one value, so an object mapper rejects `[]` or
 * a missing body. In a query, a single value counts as a one-item list. Invalid input is returned
 * as a failed result; a server error is thrown.
 *
 * @tier adapter
 * @example
 * const result = requestMapper(toFilter)({ tag: 'a' }, { isQuery: true });
 */
export function requestMapper(step: AnyStep): RequestMapper {
  const { run, acceptsMissing, findPreload } = prepare(step);
  const isMissing = (input: unknown): boolean => input === undefined && !acceptsMissing;

  const mapSync = (input: unknown, options: RequestOptions = {}): SafeResult<unknown> => {
    const state = stateFor(options);
    return isMissing(input) ? toResult(failMissing(state), state) : resultOf(run, input, state);
  };

  const mapAsync: RequestMapper['async'] = async (input, options = {}) => {
    const { context, isQuery, signal } = options;
    signal?.throwIfAborted();
    const preload = findPreload();
    if (!preload || isMissing(input)) return mapSync(input, options);
    const state = stateFor(options);
    const replay = await preload([input], { context, loneValueIsList: isQuery, signal });
    return resultOf(replay, input, state);
  };

  return Object.assign(mapSync, { async: mapAsync });
}
