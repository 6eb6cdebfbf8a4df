import { INTERCEPTORS_METADATA } from '@nestjs/common/constants.js';
import type { AnyStep } from '@remold/core';
import type { BodyOptions } from '@remold/core/adapter';

/** Marks an interceptor that says how a handler is mapped. Shared by the ESM and CommonJS copies. */
export const DECIDES = Symbol.for('remold.nest.decides');

/** `@SkipMapping()` decides on no mapper. */
export interface Decision extends BodyOptions {
  readonly mapper?: AnyStep;
}

interface Deciding {
  readonly [DECIDES]: Decision;
}

function lastOn(target: object): Deciding | undefined {
  const interceptors: object[] = Reflect.getMetadata(INTERCEPTORS_METADATA, target) ?? [];
  return interceptors.findLast((interceptor): interceptor is Deciding => DECIDES in interceptor);
}

/** The one nearest to the handler. Without one on it or its class, a global one decides. */
export function decidingInterceptor(controller: object, handler: object): Deciding | undefined {
  return lastOn(handler) ?? lastOn(controller);
}
