import { AsyncLocalStorage } from 'node:async_hooks';
import type { ExecutionContext } from '@nestjs/common';

// On the global object, so that a pipe of the ESM copy works under a module of the CommonJS one.
const CALLS = Symbol.for('remold.nest.calls');
const shared = globalThis as { [CALLS]?: AsyncLocalStorage<ExecutionContext> };

/** Tracking slows every promise of the process, so it starts only when there is a `MapPipe`. */
export function trackCalls(): void {
  shared[CALLS] ??= new AsyncLocalStorage();
}

/** Nest runs the pipes of a call in the async context in which `next.handle()` was called. */
export function duringCall<Result>(host: ExecutionContext, run: () => Result): Result {
  return shared[CALLS] ? shared[CALLS].run(host, run) : run();
}

/** For a pipe, to which Nest gives no request. It is known only under `RemoldModule`. */
export function currentCall(): ExecutionContext | undefined {
  return shared[CALLS]?.getStore();
}
