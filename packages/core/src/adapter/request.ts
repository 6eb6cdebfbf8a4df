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
  /** The same for a step that may wait. A failed `fetch` is the server's fault, so it rejects. */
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
 * How every adapter maps a part of a request: whole, so that `[]` or no body is refused. In a
 * query, a lone value counts as a list of one. It throws where the server is at fault.
 *
 * @tier adapter
 * @example
 * const result = requestMapper(toFilter)({ tag: 'a' }, { isQuery: true });
 */
export function requestMapper(step: AnyStep): RequestMapper {
  const { run, takesMissing, findPreload } = prepare(step);
  const isMissing = (input: unknown): boolean => input === undefined && !takesMissing;

  const mapNow = (input: unknown, options: RequestOptions = {}): SafeResult<unknown> => {
    const state = stateFor(options);
    return isMissing(input) ? toResult(failMissing(state), state) : resultOf(run, input, state);
  };

  const mapLater: RequestMapper['async'] = async (input, options = {}) => {
    const { context, isQuery, signal } = options;
    signal?.throwIfAborted();
    const preload = findPreload();
    if (!preload || isMissing(input)) return mapNow(input, options);
    const state = stateFor(options);
    const replay = await preload([input], { context, loneValueIsList: isQuery, signal });
    return resultOf(replay, input, state);
  };

  return Object.assign(mapNow, { async: mapLater });
}
