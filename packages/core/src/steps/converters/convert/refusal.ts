import type { IssueCode, IssueReason } from '../../../errors/issue';
import { FAILED } from '../../../plan/run';
import { refuse } from '../../../engines/closures/fail';
import { unlessPromise } from '../../../engines/closures/promise';

/** Why a parser gave no value. The hint is fixed text, so it is safe under `redact`. */
export type Refusal = [code: IssueCode, hint?: string, reason?: IssueReason];

/** Refuses what a converter was given. A promise is no wrong value, but one not loaded yet. */
export const refuseInput: typeof refuse = (state, code, value, ...rest) =>
  unlessPromise(value, state) === FAILED ? FAILED : refuse(state, code, value, ...rest);
