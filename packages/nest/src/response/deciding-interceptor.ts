import type { ExecutionContext } from '@nestjs/common';
import { INTERCEPTORS_METADATA } from '@nestjs/common/constants.js';

/** Marks an interceptor that says how a handler is mapped. Shared by the ESM and CommonJS copies. */
export const DECIDES = Symbol.for('remold.nest.decides');

function lastOn(target: object): object | undefined {
  const interceptors: object[] = Reflect.getMetadata(INTERCEPTORS_METADATA, target) ?? [];
  return interceptors.findLast((interceptor) => DECIDES in interceptor);
}

/** The one nearest to the handler. Without one on it or its class, a global one decides. */
export function decidingInterceptor(context: ExecutionContext): object | undefined {
  return lastOn(context.getHandler()) ?? lastOn(context.getClass());
}
