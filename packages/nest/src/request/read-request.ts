import { isFormType } from '@remold/core/adapter';
import { withFiles, type UploadSource } from '@remold/http';
import type { ArgumentSource } from './mapped-arguments';

/** What the requests of Express and Fastify have in common. */
export interface HttpRequest extends UploadSource {
  readonly query?: unknown;
  readonly params?: unknown;
}

export interface RequestInput {
  readonly value: unknown;
  /** Queries and forms send a list by repeating a key, so a list of one looks like a lone value. */
  readonly isQuery: boolean;
}

function isRecord(value: unknown): value is Record<string, unknown> {
  if (typeof value !== 'object' || value === null) return false;
  return !Array.isArray(value) && !ArrayBuffer.isView(value);
}

/**
 * With `attachFieldsToBody: true`, `@fastify/multipart` wraps each value in a part. A part points
 * back at the body, which nothing that a client sends can do.
 */
function formValues(body: unknown): unknown {
  const isPart = (entry: unknown): entry is Record<string, unknown> =>
    isRecord(entry) && entry.fields === body;
  if (!isRecord(body) || !Object.values(body).flat().some(isPart)) return body;

  const valueOf = (entry: unknown): unknown => {
    if (Array.isArray(entry)) return entry.map(valueOf);
    // Truncated text stays wrapped, so that it cannot be mistaken for the full value.
    return isPart(entry) && entry.type === 'field' && !entry.valueTruncated ? entry.value : entry;
  };
  return Object.fromEntries(Object.entries(body).map(([key, entry]) => [key, valueOf(entry)]));
}

export function isForm(request: HttpRequest): boolean {
  return isFormType(request.headers['content-type']);
}

function readWhole(request: HttpRequest, { in: place, step }: ArgumentSource): RequestInput {
  if (place === 'path') return { value: request.params, isQuery: false };
  if (place === 'query') return { value: request.query, isQuery: true };
  return isForm(request)
    ? { value: withFiles(formValues(request.body), request, step), isQuery: true }
    : { value: request.body, isQuery: false };
}

/** What the client sent for an argument, as the platform parsed it. */
export function readRequest(request: HttpRequest, source: ArgumentSource): RequestInput {
  const whole = readWhole(request, source);
  const { key } = source;
  if (key === undefined) return whole;
  const { value, isQuery } = whole;
  return { value: isRecord(value) && Object.hasOwn(value, key) ? value[key] : undefined, isQuery };
}

/** The form, or its field `key`, that a pipe was passed, with the files that belong in it. */
export function withFilesInPipe(
  value: unknown,
  request: HttpRequest,
  { key, step }: Omit<ArgumentSource, 'in'>,
): unknown {
  if (!key) return withFiles(value, request, step);
  const form = withFiles(value === undefined ? {} : { [key]: value }, request, step);
  return isRecord(form) && Object.hasOwn(form, key) ? form[key] : undefined;
}
