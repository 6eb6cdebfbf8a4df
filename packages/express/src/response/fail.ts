import { removeBodyHeaders, wrap } from '@remold/http';
import type { Response } from 'express';
import { stateOf } from './state';

/** Makes the status 500, and marks the response as failed until anyone sets it, even to 500. */
export function markFailed(res: Response): void {
  const state = stateOf(res);
  const shared = { configurable: true, enumerable: true };
  state.hasFailed = true;
  if (!res.headersSent) removeBodyHeaders(res);
  Object.defineProperty(res, 'statusCode', {
    ...shared,
    get: () => 500,
    set(value: number) {
      Object.defineProperty(res, 'statusCode', { ...shared, writable: true, value });
      state.hasFailed = false;
    },
  });
  // An error handler may set its status only through `writeHead`. Node's own call has one argument.
  wrap(res, 'writeHead', (writeHead) => (...args) => {
    if (args.length > 1 || Number(args[0]) !== res.statusCode) state.hasFailed = false;
    return writeHead(...args);
  });
}
