import { AsyncLocalStorage } from 'node:async_hooks';
import type { ExecutionContext } from '@nestjs/common';
import { settingsOf } from './settings';

const currentCall = new AsyncLocalStorage<ExecutionContext>();

/** Nest runs the pipes of a call in the async context in which `next.handle()` was called. */
export function duringCall<Result>(host: ExecutionContext, run: () => Result): Result {
  return currentCall.run(host, run);
}

/** The app's default context, for a pipe, to which Nest gives no request. */
export function defaultContextOfCall(): unknown {
  const host = currentCall.getStore();
  return host && settingsOf(host).context?.(host);
}
