import { MappingError } from '@remold/core';
import { clientIssues, reword, type ClientIssue } from '@remold/core/adapter';

export type RequestPart = 'params' | 'query' | 'body' | 'headers';

/**
 * An issue as the client should see it: in which part, and under the keys that it sent.
 * In an app that maps headers, write `RequestIssue<'headers'>`.
 */
export interface RequestIssue<OtherPart extends 'headers' = never> extends ClientIssue {
  readonly in: 'params' | 'query' | 'body' | OtherPart;
}

const BRAND = Symbol.for('remold.express.RequestMappingError');
const MAX_LINES = 10;

function summarize(errors: readonly RequestIssue[]): string {
  const lines = errors.slice(0, MAX_LINES).map((issue) => {
    // Escaped, as a client's key may hold a line break.
    const place = JSON.stringify([issue.in, ...issue.path].join('.')).slice(1, -1);
    return `${place}: ${issue.message}`;
  });
  if (errors.length > MAX_LINES) lines.push(`and ${errors.length - MAX_LINES} more`);
  return lines.join('\n');
}

/**
 * What `mapRoute` and `mapRequest` hand to `next` for a bad request.
 *
 * @example
 * if (error instanceof RequestMappingError) res.status(400).json(error.errors);
 */
export class RequestMappingError extends MappingError {
  override name = 'RequestMappingError';
  readonly status = 400;
  // The second type lets `concat` and `includes` accept an issue that has no reason.
  readonly errors: readonly Required<RequestIssue>[] &
    Pick<readonly RequestIssue[], 'concat' | 'includes'>;

  constructor(
    failures: readonly (readonly [RequestPart, MappingError])[],
    messageOf?: (issue: Required<RequestIssue>) => string | undefined,
  ) {
    super(failures.flatMap(([, error]) => error.issues));
    const errors = failures.flatMap(([part, error]) =>
      clientIssues(error).map((issue) => ({ in: part as RequestIssue['in'], ...issue })),
    );
    this.errors = messageOf ? errors.map((issue) => reword(issue, messageOf)) : errors;
    // Error handlers show the text of a 400, so it must not name the server's own fields.
    this.message = summarize(this.errors);
    // `issues` does name them, so it is hidden from `res.json(error)` and `{ ...error }`.
    Object.defineProperty(this, 'issues', { enumerable: false });
    Error.captureStackTrace(this, RequestMappingError);
    Object.defineProperty(this, BRAND, { value: true });
  }

  /** Also true for errors from the package's other copy, ESM or CommonJS. */
  static override [Symbol.hasInstance](value: unknown): boolean {
    return this === RequestMappingError ? BRAND in Object(value) : super[Symbol.hasInstance](value);
  }
}
