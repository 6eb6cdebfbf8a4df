import { jsonFormOf } from '../contract/json-schema/parts/values';
import {
  textOf,
  type IssueCode,
  type IssueParams,
  type IssueReason,
  type Key,
} from '../errors/issue';
import type { MappingError } from '../errors/mapping-error';
import { clientMessage } from './client-messages/client-message';

/**
 * An issue for the client. Its `path` uses the keys of the request, not those of the model.
 * @tier adapter
 */
export interface ClientIssue {
  readonly code: IssueCode;
  /** Always set on the issues that an adapter sends, as is `params`. */
  readonly reason?: IssueReason;
  readonly params?: IssueParams;
  readonly path: readonly Key[];
  readonly message: string;
}

/** A JSON-safe copy. A limit may be a bigint, which must not turn the 400 into a 500. */
function asJson(params: IssueParams): IssueParams {
  return (jsonFormOf(params, 'string') ?? {}) as IssueParams;
}

/**
 * The issues of a bad request, without the server's own field names or any cause. Each message says
 * what to send; advice for the mapper's author stays in the error.
 *
 * @tier adapter
 * @example
 * if (!result.ok) reply(400, { errors: clientIssues(result.error) });
 */
export function clientIssues(error: MappingError): Required<ClientIssue>[] {
  const issues = error.issues.map((issue) => ({
    code: issue.code,
    reason: issue.reason,
    params: asJson(issue.params),
    path: issue.sourcePath,
    message: clientMessage({ ...issue, text: textOf(issue) }),
  }));
  // Two rules that read the same key can report identical issues.
  return [...new Map(issues.map((issue) => [JSON.stringify(issue), issue])).values()];
}

/**
 * Replaces an issue's message with the callback's result. If the callback throws, or returns
 * anything but a non-blank string, the issue is returned unchanged.
 *
 * @tier adapter
 * @example
 * clientIssues(error).map((issue) => reword(issue, ({ reason }) => german[reason]));
 */
export function reword<Sent extends ClientIssue>(
  issue: Sent,
  toMessage: (issue: Sent) => unknown,
): Sent {
  try {
    // Pass a copy, so that the callback cannot mutate the issue that is sent.
    const message = toMessage({
      ...issue,
      params: asJson(issue.params ?? {}),
      path: [...issue.path],
    });
    if (typeof message === 'string' && message.trim()) return { ...issue, message };
    // A rejection that nobody handles would end the process.
    if (message instanceof Promise) message.catch(() => undefined);
  } catch {
    // Keep the default message: the callback's error must not reach the client.
  }
  return issue;
}
