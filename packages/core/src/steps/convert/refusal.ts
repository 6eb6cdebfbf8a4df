import type { IssueCode } from '../../errors/issue';
import { FAILED, type Failed, type State } from '../../plan/run';
import { refuse } from '../../runtime/fail';
import { unlessPromise } from '../../runtime/promise';

/** Why a parser gave no value. The hint is fixed text, so it is safe under `redact`. */
export type Refusal = [code: IssueCode, hint?: string];

/** Refuses what a converter was given. A promise is no wrong value, but one not loaded yet. */
export function refuseInput(
  state: State,
  code: IssueCode,
  value: unknown,
  target: string,
  hint?: string,
): Failed {
  return unlessPromise(value, state) === FAILED ? FAILED : refuse(state, code, value, target, hint);
}
