import { INTERCEPTORS_METADATA } from '@nestjs/common/constants.js';
import type { AnyStep } from '@remold/core';
import type { BodyOptions } from '@remold/core/adapter';

/** Marks the interceptors of `@MapResponse` and `@SkipMapping`. Shared by the ESM and CommonJS copies. */
export const DECIDES = Symbol.for('remold.nest.decides');

/** How a handler is mapped. It is empty for `@SkipMapping()`. */
export interface Decision extends BodyOptions {
  readonly mapper?: AnyStep;
  readonly fields?: boolean;
  readonly trustCache?: boolean;
  /** A function, since the targets of `lazy` steps may not exist at first. */
  readonly variesByViewer?: () => boolean;
}

/** An interceptor instance, or a class. The decision of a class is unknown until Nest creates it. */
interface Deciding {
  readonly [DECIDES]?: Decision;
  readonly prototype?: object;
}

/** The innermost mapping interceptor that is bound directly to a handler or a controller. */
export function decidingOn(target: object): Deciding | undefined {
  const interceptors: Deciding[] = Reflect.getMetadata(INTERCEPTORS_METADATA, target) ?? [];
  return interceptors.findLast((interceptor) => DECIDES in (interceptor.prototype ?? interceptor));
}

/** The mapping interceptor nearest to the handler, not counting global ones. */
export function decidingInterceptor(controller: object, handler: object): Deciding | undefined {
  return decidingOn(handler) ?? decidingOn(controller);
}

/** Whether no other interceptor decides nearer to the handler. */
export function decides(interceptor: object, controller: object, handler: object): boolean {
  const deciding: unknown = decidingInterceptor(controller, handler) ?? interceptor;
  return typeof deciding === 'function'
    ? interceptor instanceof deciding
    : interceptor === deciding;
}

/** Whether `@SkipMapping()` is the nearest decision. */
export function isSkipped(controller: object, handler: object): boolean {
  const decision = decidingInterceptor(controller, handler)?.[DECIDES];
  return decision !== undefined && decision.mapper === undefined;
}
