import type { ReportedIssue } from '../errors/issue';

/** What `tolerant` did about one issue. */
export interface ToleratedIssue<Context = unknown> {
  /** As a `MappingError` would hold it. List indices are those of the source. */
  readonly issue: ReportedIssue;
  readonly action: 'kept' | 'replaced' | 'omitted' | 'dropped';
  readonly context: Context;
}

export interface TolerantOptions<Context = unknown> {
  /** Called once for each issue, after the mapping has succeeded. If it throws, the mapping fails. */
  readonly onIssue: (tolerated: ToleratedIssue<Context>) => void;
}

/** A mapper of any kind: plain, strict or async, with or without a context. */
export interface MapperLike {
  readonly withContext: (context: never) => unknown;
}

export type ContextOf<Given extends MapperLike> = Parameters<Given['withContext']>[0];
