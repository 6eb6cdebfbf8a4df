import { AsyncLocalStorage } from 'node:async_hooks';
import type { ExecutionContext } from '@nestjs/common';

// Global, so that the ESM and CommonJS copies share it.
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

/** Lets a pipe reach the request, which Nest does not pass to it. Needs `RemoldModule`. */
export function currentCall(): ExecutionContext | undefined {
  return shared[CALLS]?.getStore();
}
