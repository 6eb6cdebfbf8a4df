import { formatPath } from './format';

export type IssueCode =
  | 'missing'
  | 'invalid_type'
  | 'invalid_value'
  | 'ambiguous'
  | 'unknown_key'
  | 'circular'
  | 'too_deep'
  | 'async_step'
  | 'step_failed'
  | 'forbidden';

/**
 * A more specific cause than the code, for an application's own messages. It defaults to the code.
 * `check` and `checkFields` can set any other string.
 */
export type IssueReason =
  | IssueCode
  | 'format'
  | 'pattern'
  | 'too_short'
  | 'too_long'
  | 'too_small'
  | 'too_large'
  | 'multiple_of'
  | 'not_unique'
  | 'not_a_member'
  | 'precision'
  | 'file_size'
  | 'file_type'
  | 'file_truncated'
  | 'check'
  | 'schema'
  | (string & {});

/** What the rule asked for, such as `{ min: 8 }`. It never holds a value from the source. */
export type IssueParams = Readonly<Record<string, unknown>>;

export type Key = string | number;

/** One thing that is wrong with a source. */
export interface Issue {
  readonly code: IssueCode;
  /** This and `params` may be left out of an issue that you build. A `MappingError` fills them in. */
  readonly reason?: IssueReason;
  readonly params?: IssueParams;
  /** Where in the result. */
  readonly path: readonly Key[];
  /** Where in the source. */
  readonly sourcePath: readonly Key[];
  readonly message: string;
  /** What a step threw. */
  readonly cause?: unknown;
}

/** An issue of a `MappingError`, which always has a reason and params. */
export interface ReportedIssue extends Issue {
  readonly reason: IssueReason;
  readonly params: IssueParams;
}

/** An issue under construction. Each enclosing step prepends its key, so valid data never builds a path. */
export interface Finding {
  readonly code: IssueCode;
  path: readonly Key[];
  sourcePath: readonly Key[];
  /** The message without its `Mapping error at …` prefix. */
  text: string;
  readonly reason?: IssueReason;
  readonly params?: IssueParams;
  cause?: unknown;
  /** The source is not at fault, so the HTTP adapters respond with 500 rather than 400. */
  isServerFault?: boolean;
}

export const ISSUE_LIMIT = 100;

/** After this many issues in one `batch`, each further bad item keeps only its first issue. */
export const BATCH_ISSUE_LIMIT = 100_000;

function heading({ path, sourcePath }: Pick<Issue, 'path' | 'sourcePath'>): string {
  const target = formatPath(path);
  const source = formatPath(sourcePath);
  const at = target && ` at "${target}"`;
  const from = source && source !== target ? ` (from "${source}")` : '';
  return `Mapping error${at}${from}: `;
}

export function toIssue(finding: Finding): Issue {
  const { code, reason, params, path, sourcePath, text, cause } = finding;
  return {
    code,
    reason,
    params,
    path,
    sourcePath,
    message: heading(finding) + text,
    ...('cause' in finding && { cause }),
  };
}

/** The message of an issue without its `Mapping error at …` prefix. */
export function textOf(issue: Issue): string {
  const start = heading(issue);
  return issue.message.startsWith(start) ? issue.message.slice(start.length) : issue.message;
}
