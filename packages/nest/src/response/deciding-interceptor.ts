import { INTERCEPTORS_METADATA } from '@nestjs/common/constants.js';
import type { AnyStep } from '@remold/core';
import type { BodyOptions } from '@remold/core/adapter';

/** Marks an interceptor that says how a handler is mapped. Shared by the ESM and CommonJS copies. */
export const DECIDES = Symbol.for('remold.nest.decides');

/** `@SkipMapping()` decides on no mapper. */
export interface Decision extends BodyOptions {
  readonly mapper?: AnyStep;
  readonly fields?: boolean;
  /** A function, since the targets of `lazy` steps may not exist at first. */
  readonly variesByViewer?: () => boolean;
}

/** An instance, or a class that Nest instantiates, whose decision is not known beforehand. */
interface Deciding {
  readonly [DECIDES]?: Decision;
  readonly prototype?: object;
}

/** The last one on a handler or a controller. */
export function decidingOn(target: object): Deciding | undefined {
  const interceptors: Deciding[] = Reflect.getMetadata(INTERCEPTORS_METADATA, target) ?? [];
  return interceptors.findLast((interceptor) => DECIDES in (interceptor.prototype ?? interceptor));
}

/** The one nearest to the handler. Without one on it or its class, a global one decides. */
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
