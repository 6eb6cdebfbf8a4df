import type { TolerantOptions, ToleratedIssue } from '../types/tolerant';
import { ApiError } from './api-error';
import { isJsonType, parseJson } from './exact-json';
import type { BodyMapper, Operation, Reader } from './operation';
import { refusing } from './refuse';
import type { ApiResponse, ResponseIssue } from './result';

interface ReceivedResponse {
  readonly status: number;
  readonly headers: Headers;
  /** Text or an `ArrayBuffer`. Anything else, such as an interceptor's object, counts as parsed JSON. */
  readonly body: unknown;
}

type OnIssue = (issue: ResponseIssue) => void;

const tolerantMappers = /* @__PURE__ */ new WeakMap<BodyMapper, BodyMapper>();

/** Mapping is synchronous, so all calls can collect their reports here. */
const reports: ToleratedIssue[] = [];

function mapBody(
  operation: Operation,
  mapper: BodyMapper,
  json: unknown,
  onIssue: OnIssue,
): unknown {
  const { name, tolerant } = operation;
  if (!tolerant) return mapper(json as never);
  if (!tolerantMappers.has(mapper)) {
    const options: TolerantOptions = { onIssue: (report) => reports.push(report) };
    tolerantMappers.set(mapper, tolerant(mapper as never, options as never) as BodyMapper);
  }
  const body = tolerantMappers.get(mapper)!(json as never);
  for (const { issue, action } of reports.splice(0)) onIssue({ operation: name, issue, action });
  return body;
}

/** Tests the tag, since a test environment's buffers may come from another realm. */
function decoded(body: unknown, charset?: string): unknown {
  return Object.prototype.toString.call(body) === '[object ArrayBuffer]'
    ? new TextDecoder(charset).decode(body as ArrayBuffer)
    : (body ?? '');
}

/** Returns what `ifInvalid` makes of text that is not JSON. */
function jsonIn(body: unknown, ifInvalid: (text: string) => unknown): unknown {
  const text = decoded(body);
  if (typeof text !== 'string') return text;
  try {
    return text ? parseJson(text) : undefined;
  } catch {
    return ifInvalid(text);
  }
}

/**
 * Reads what a transport received for an operation. Throws an `ApiError` if the status is not 2xx,
 * and a `MappingError` if a 2xx response is not one that the operation describes.
 *
 * @tier adapter
 * @example
 * const pet = readResponse(getPet, { status, headers, body: text }, console.warn).body;
 */
export function readResponse<Bodies>(
  operation: Operation<Bodies>,
  { status, headers, body }: ReceivedResponse,
  onIssue: OnIssue,
): ApiResponse<Bodies> {
  const { name, errors = {}, accept = '' } = operation;
  const range = `${Math.floor(status / 100)}XX`;
  if (range !== '2XX') {
    const mapper = errors[status] ?? errors[range] ?? errors['default'];
    throw new ApiError(name, { status, headers, body: jsonIn(body, String) }, mapper);
  }

  const readers = operation.responses as Partial<Record<string, Reader>>;
  const type = headers.get('content-type') ?? '';
  const refuse = refusing(name);
  const refuseType = (expected: string): never =>
    refuse(`is not ${expected} (its type is "${type}")`);

  const read = (reader: Reader): unknown => {
    if (reader === 'empty') return undefined;
    if (reader === 'binary') return new Blob([(body ?? '') as ArrayBuffer], { type });
    if (reader === 'text') {
      const text = decoded(body, /charset="?([\w-]+)/i.exec(type)?.[1]);
      const isJson = typeof text !== 'string' || (isJsonType(type) && !accept.includes('json'));
      return isJson ? refuseType('text') : text;
    }
    const json = jsonIn(body, () => refuseType('JSON'));
    return reader === 'json' ? json : mapBody(operation, reader, json, onIssue);
  };

  const reader = readers[status] ?? readers[range] ?? refuse(`has the undeclared status ${status}`);
  return { status, headers, body: read(reader) } as ApiResponse<Bodies>;
}
