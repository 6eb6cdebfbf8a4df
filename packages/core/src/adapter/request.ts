import { attempt } from '../runtime/attempt';
import { failMissing, toError, toResult } from '../runtime/fail';
import type { SafeResult } from '../types/mapper';
import type { AnyStep } from '../types/rule';
import { stateWith } from './context';
import { prepare } from './prepare';

export type MapRequest = (
  input: unknown,
  options?: { readonly context?: unknown; readonly isQuery?: boolean },
) => SafeResult<unknown>;

/**
 * How every adapter maps a part of a request: whole, so that `[]` or no body is refused. In a
 * query, a lone value counts as a list of one. It throws where the server is at fault.
 *
 * @example
 * const result = requestMapper(toFilter)({ tag: 'a' }, { isQuery: true });
 */
export function requestMapper(step: AnyStep): MapRequest {
  const { run, takesMissing } = prepare(step);
  return (input, { context, isQuery } = {}) => {
    const state = stateWith(context);
    state.loneValueIsList = isQuery;
    const value =
      input === undefined && !takesMissing ? failMissing(state) : attempt(run, input, state);
    const faults = state.findings.filter((finding) => finding.isServerFault);
    if (faults.length) {
      throw new Error('The request could not be mapped', {
        cause: toError({ ...state, findings: faults }),
      });
    }
    return toResult(value, state);
  };
}
