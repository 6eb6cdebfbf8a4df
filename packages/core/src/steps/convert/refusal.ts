import type { IssueCode } from '../../errors/issue';

/** Why a parser gave no value. The hint is fixed text, so it is safe under `redact`. */
export type Refusal = [code: IssueCode, hint?: string];
