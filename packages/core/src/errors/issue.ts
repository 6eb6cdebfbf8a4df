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

export type Key = string | number;

/** One thing that is wrong with a source. */
export interface Issue {
  readonly code: IssueCode;
  /** Where in the result. */
  readonly path: readonly Key[];
  /** Where in the source. */
  readonly sourcePath: readonly Key[];
  readonly message: string;
  /** What a step threw. */
  readonly cause?: unknown;
}

/** An issue on its way up. Each level adds its key in front, so good data pays for no paths. */
export interface Finding {
  readonly code: IssueCode;
  path: readonly Key[];
  sourcePath: readonly Key[];
  reason: string;
  cause?: unknown;
}

export const ISSUE_LIMIT = 100;

/** Once the bad items of one list have this many issues, each further one keeps only its first. */
export const BATCH_ISSUE_LIMIT = 100_000;

function heading({ path, sourcePath }: Pick<Issue, 'path' | 'sourcePath'>): string {
  const target = formatPath(path);
  const source = formatPath(sourcePath);
  const at = target && ` at "${target}"`;
  const from = source && source !== target ? ` (from "${source}")` : '';
  return `Mapping error${at}${from}: `;
}

export function toIssue(finding: Finding): Issue {
  const { code, path, sourcePath, reason, cause } = finding;
  const issue = { code, path, sourcePath, message: heading(finding) + reason };
  return 'cause' in finding ? { ...issue, cause } : issue;
}

/** The message of an issue without the part that says where. */
export function reasonOf(issue: Issue): string {
  const start = heading(issue);
  return issue.message.startsWith(start) ? issue.message.slice(start.length) : issue.message;
}
