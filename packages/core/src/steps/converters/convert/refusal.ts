import type { IssueCode, IssueReason } from '../../../errors/issue';
import { FAILED } from '../../../plan/run';
import { refuse } from '../../../engines/closures/fail';
import { unlessPromise } from '../../../engines/closures/promise';

/** Why parsing failed. The hint is fixed text, so it is safe under `redact`. */
export type Refusal = [code: IssueCode, hint?: string, reason?: IssueReason];

/** Rejects a converter's input. A promise is reported as not awaited, rather than as invalid. */
export const refuseInput: typeof refuse = (state, code, value, ...rest) =>
  unlessPromise(value, state) === FAILED ? FAILED : refuse(state, code, value, ...rest);
