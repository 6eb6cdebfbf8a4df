import type { Response } from 'express';
import { inherited } from './method';
import { stateOf } from './state';

export const FAILURE_TEXT = 'Internal Server Error';

const BODY_HEADER =
  /^(content-(type|length|encoding|range|disposition)|transfer-encoding|etag|last-modified)$/;

export const isSuccess = (status: number): boolean => status >= 200 && status <= 299;

export function removeBodyHeaders(res: Response): void {
  for (const name of res.getHeaderNames()) if (BODY_HEADER.test(name)) res.removeHeader(name);
}

/** Makes the status 500, and marks the response as failed until anyone sets it, even to 500. */
export function failStatus(res: Response): void {
  const state = stateOf(res);
  const shared = { configurable: true, enumerable: true };
  state.hasFailed = true;
  Object.defineProperty(res, 'statusCode', {
    ...shared,
    get: () => 500,
    set(value: number) {
      Object.defineProperty(res, 'statusCode', { ...shared, writable: true, value });
      state.hasFailed = false;
    },
  });
}

/**
 * Ends a response whose handler is in the middle of writing. An error handler cannot do that: its
 * answer would mix with what the handler still writes, or with what compression already holds.
 */
export function cutOff(res: Response): void {
  const { socket } = res;
  if (res.headersSent || !socket) return void res.destroy();
  removeBodyHeaders(res);
  inherited(res, 'writeHead')(500, FAILURE_TEXT, {
    'Content-Type': 'text/plain; charset=utf-8',
    'Content-Length': FAILURE_TEXT.length,
    'Cache-Control': 'no-store',
    Connection: 'close',
  });
  inherited(res, 'end')(FAILURE_TEXT);
  // Node's own `end` may be the caller, and would go on to write its text after this answer.
  socket.end();
}
