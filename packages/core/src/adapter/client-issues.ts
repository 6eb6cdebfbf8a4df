import {
  textOf,
  type IssueCode,
  type IssueParams,
  type IssueReason,
  type Key,
} from '../errors/issue';
import type { MappingError } from '../errors/mapping-error';

/**
 * An issue as the sender of a request should see it: by the keys that it sent.
 * @tier adapter
 */
export interface ClientIssue {
  readonly code: IssueCode;
  /** Every issue that an adapter sends has this and `params`. */
  readonly reason?: IssueReason;
  readonly params?: IssueParams;
  readonly path: readonly Key[];
  readonly message: string;
}

/** A copy as it reads in JSON. A limit may be a bigint, which must not turn the 400 into a 500. */
function asJson(params: IssueParams): IssueParams {
  const write = (_key: string, value: unknown): unknown =>
    typeof value === 'bigint' ? String(value) : value;
  try {
    return JSON.parse(JSON.stringify(params, write)) as IssueParams;
  } catch {
    return {};
  }
}

/**
 * The issues of a bad request, without the server's own field names or any cause.
 *
 * @tier adapter
 * @example
 * if (!result.ok) reply(400, { errors: clientIssues(result.error) });
 */
export function clientIssues(error: MappingError): Required<ClientIssue>[] {
  const issues = error.issues.map((issue) => ({
    code: issue.code,
    reason: issue.reason ?? issue.code,
    params: asJson(issue.params ?? {}),
    path: issue.sourcePath,
    message: textOf(issue),
  }));
  // Two rules that read one key have the same thing to say to its sender.
  return [...new Map(issues.map((issue) => [JSON.stringify(issue), issue])).values()];
}

/**
 * The issue in an application's own words. If `word` throws or gives no text, it stays as it is.
 *
 * @tier adapter
 * @example
 * clientIssues(error).map((issue) => reword(issue, ({ reason }) => german[reason]));
 */
export function reword<Sent extends ClientIssue>(
  issue: Sent,
  word: (issue: Sent) => unknown,
): Sent {
  try {
    // A copy, so that nothing but the result can change what goes out.
    const message = word({ ...issue, params: asJson(issue.params ?? {}), path: [...issue.path] });
    if (typeof message === 'string' && message.trim()) return { ...issue, message };
    // A rejection that nobody handles would end the process.
    if (message instanceof Promise) message.catch(() => undefined);
  } catch {
    // The request is bad all the same, and the error's text is not for the client.
  }
  return issue;
}
