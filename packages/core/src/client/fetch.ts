import type { Operation, OperationInput } from './operation';
import { readResponse } from './read-response';
import { refusing } from './refuse';
import type { Observe, ResponseIssue, Result } from './result';
import { checkHeader, writeRequest } from './write-request';

type HeaderValues = Headers | Readonly<Record<string, string | undefined>>;

export interface ClientOptions {
  /** Goes before each operation's path. It may have a path and a query. In a browser it may be relative. */
  readonly baseUrl: string;
  /** Sent with every request, unless the call sets the same header. A function runs for each request. */
  readonly headers?: HeaderValues | (() => HeaderValues | Promise<HeaderValues>);
  /** Replaces the global `fetch`, for example to retry or to send credentials. */
  readonly fetch?: (url: string, init: RequestInit) => Promise<Response>;
  /** Called for each issue in a response that was tolerated. The default is `console.warn`. */
  readonly onIssue?: (issue: ResponseIssue) => void;
}

/** The first argument of each generated function. */
export interface Client extends ClientOptions {
  readonly onIssue: (issue: ResponseIssue) => void;
}

/**
 * What every call accepts besides the parts of its request.
 *
 * @tier adapter
 */
export interface CallOptions<Mode extends Observe = 'body'> {
  /** With `'response'`, the call returns `{ status, headers, body }`. */
  readonly observe?: Mode;
  /** Cancels the request. */
  readonly signal?: AbortSignal | undefined;
}

function warn({ operation, issue, action }: ResponseIssue): void {
  console.warn(`${operation}: ${issue.message} (${action})`);
}

/**
 * Creates the client for the functions that `remold generate --client fetch` writes.
 *
 * @example
 * const client = createClient({ baseUrl: '/api', headers: () => ({ authorization: token() }) });
 * const pet = await getPet(client, { params: { petId: 7 } });
 */
export function createClient(options: ClientOptions): Client {
  if (typeof options?.baseUrl !== 'string')
    throw new TypeError('createClient needs the option baseUrl, as a string');
  return { ...options, onIssue: options.onIssue ?? warn };
}

/**
 * Calls an operation through `fetch`. Each generated function is one call of this.
 *
 * @tier adapter
 * @example
 * const ping = (client: Client): Promise<Result<{ 204: undefined }, 'body'>> =>
 *   send(client, { name: 'ping', method: 'GET', path: '/ping', responses: { 204: 'empty' } }, {});
 */
export async function send<Bodies, Mode extends Observe = 'body'>(
  client: Client,
  operation: Operation<Bodies>,
  input: OperationInput & CallOptions<Mode>,
): Promise<Result<Bodies, Mode>> {
  // A browser's `fetch` throws if it is called as a method of another object.
  const { baseUrl, headers: given = {}, fetch = globalThis.fetch, onIssue } = client;
  const { url, method, body, headers: own } = writeRequest(operation, input, baseUrl);

  const shared = typeof given === 'function' ? await given() : given;
  const headers = new Headers();
  const entries =
    Symbol.iterator in shared ? (shared as Iterable<[string, string]>) : Object.entries(shared);
  for (const [name, value] of [...entries, ...Object.entries(own)])
    if (value != null)
      headers.set(name, checkHeader(value, refusing(operation.name, 'headers', name)));
  if (body instanceof FormData) headers.delete('content-type');

  const received = await fetch(url, { method, headers, body, signal: input.signal });
  const response = readResponse(
    operation,
    { status: received.status, headers: received.headers, body: await received.arrayBuffer() },
    onIssue,
  );
  return (input.observe === 'response' ? response : response.body) as Result<Bodies, Mode>;
}
