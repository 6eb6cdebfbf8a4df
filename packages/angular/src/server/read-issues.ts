import { MappingError } from '@remold/core';

/** An issue from a failed request. Its `path` uses the keys of the request. */
export interface ServerIssue {
  /** The part of the request, such as `'body'` or `'query'`, if the server names one. */
  readonly in?: string;
  readonly code?: string;
  /** `'request_failed'` if the server listed no issues, as for a 500 or a lost connection, and `'unreadable'` for a `MappingError`. */
  readonly reason: string;
  readonly params: Readonly<Record<string, unknown>>;
  readonly path: readonly (string | number)[];
  readonly message: string;
}

type Fields = Readonly<Record<string, unknown>>;

function fieldsOf(value: unknown): Fields {
  return typeof value === 'object' && value ? (value as Fields) : {};
}

function isText(value: unknown): value is string {
  return typeof value === 'string' && value !== '';
}

function isPath(value: unknown): value is ServerIssue['path'] {
  return (
    Array.isArray(value) && value.every((key) => typeof key === 'string' || typeof key === 'number')
  );
}

/** The body is still text if the request had `responseType: 'text'`. */
function parseBody(body: unknown): Fields {
  try {
    return fieldsOf(typeof body === 'string' ? JSON.parse(body) : body);
  } catch {
    return {};
  }
}

/** An entry in another format becomes an issue without a path, so that it is not lost. */
function toIssue(entry: unknown): ServerIssue {
  const { in: part, code, reason, params, path, message } = fieldsOf(entry);
  return {
    ...(isText(part) && { in: part }),
    ...(isText(code) && { code }),
    reason: [reason, code].find(isText) ?? 'invalid_value',
    params: fieldsOf(params),
    path: isPath(path) ? path : [],
    message: [message, entry].find(isText) ?? 'is not valid',
  };
}

function failure(message: string, status?: number): ServerIssue {
  return { reason: 'request_failed', params: status ? { status } : {}, path: [], message };
}

/** The issues in an `HttpErrorResponse`, an `ApiError` or a `{ status, body }`. There is always at least one. */
export function readIssues(error: unknown): ServerIssue[] {
  const response = fieldsOf(error);
  const { status } = response;
  // The server may have saved the change, so this must not invite a second attempt.
  if (error instanceof MappingError)
    return [{ ...failure('The data could not be read.'), reason: 'unreadable' }];
  if (typeof status !== 'number' || status < 400) return [failure('The request failed.')];

  // The `body` of an `ApiError` is a model, which may rename or lack the keys that are read here.
  const { errors, detail, message } = parseBody(
    response.rawBody ?? response.body ?? response.error,
  );
  if ((status === 400 || status === 422) && Array.isArray(errors) && errors.length)
    return errors.map(toIssue);

  // The text of a 4xx is meant for the client. That of a 5xx may describe the server's internals.
  const texts = status < 500 ? [detail ?? message].flat().filter(isText) : [];
  if (!texts.length) texts.push(`The request failed with status ${status}.`);
  return texts.map((text) => failure(text, status));
}
