import type { ServerResponse } from 'node:http';
import { expectProperties } from '@remold/core/adapter';
import { isCleared } from './clearance';
import { isSuccessWithJson, type Outgoing } from './json-body';

type Method = 'writeHead' | 'write' | 'end';

const REFUSAL = JSON.stringify({ statusCode: 500, message: 'Internal server error' });
const BODY_HEADER =
  /^(?:content-(?!security)|etag$|last-modified$|cache-control$|expires$|transfer-encoding$)/;

/** `writeHead` takes an object, a flat list or a list of pairs. */
function contentTypeIn(headers: unknown): unknown {
  if (typeof headers !== 'object' || headers === null) return undefined;
  const flat: unknown[] = Array.isArray(headers) ? headers.flat() : Object.entries(headers).flat();
  const index = flat.findIndex((name) => String(name).toLowerCase() === 'content-type');
  return index < 0 ? undefined : flat[index + 1];
}

export function isUnmappedJson(response: ServerResponse, outgoing: Outgoing): boolean {
  return !isCleared(response) && response.req.method !== 'HEAD' && isSuccessWithJson(outgoing);
}

/**
 * Calls `refuses` before JSON that is not cleared goes out, and sends a 500 in its place if that
 * returns true. It watches Node's own methods, in which every way of sending ends.
 */
export function watchResponse(response: ServerResponse, refuses: () => boolean): void {
  expectProperties(response);
  const { writeHead, write, end } = response;
  const original = { writeHead, write, end };
  let state: 'watching' | 'passing' | 'refused' = 'watching';
  let typeInHead: unknown;

  const outgoingOf = (method: Method, args: unknown[]): Outgoing => {
    if (method === 'writeHead') typeInHead = contentTypeIn(args.at(-1));
    const contentType = typeInHead ?? response.getHeader('content-type');
    return method === 'writeHead'
      ? { status: Number(args[0]), contentType }
      : { status: response.statusCode, contentType, body: args[0], isWhole: method === 'end' };
  };

  const refuse = (): void => {
    if (response.headersSent) return void response.destroy();
    for (const name of response.getHeaderNames()) {
      if (BODY_HEADER.test(name)) response.removeHeader(name);
    }
    const headers = { 'content-type': 'application/json', 'content-length': REFUSAL.length };
    Reflect.apply(writeHead, response, [500, 'Internal Server Error', headers]);
    Reflect.apply(end, response, [REFUSAL]);
  };

  const watched =
    (method: Method) =>
    (...args: unknown[]): unknown => {
      if (state === 'watching') {
        const isUnmapped = isUnmappedJson(response, outgoingOf(method, args));
        if (isUnmapped || (method !== 'writeHead' && args[0] !== '')) state = 'passing';
        if (isUnmapped && refuses()) {
          refuse();
          state = 'refused';
        }
      }
      if (state !== 'refused') return Reflect.apply(original[method], response, args);
      // The sender carries on as if all was well, so that its stream ends and is released.
      const callback = args.at(-1);
      if (typeof callback === 'function') process.nextTick(callback);
      return method === 'write' ? true : response;
    };

  Object.assign(response, {
    writeHead: watched('writeHead'),
    write: watched('write'),
    end: watched('end'),
  });
}
