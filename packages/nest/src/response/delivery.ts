import type { Type } from '@nestjs/common';
import {
  REDIRECT_METADATA,
  RENDER_METADATA,
  RESPONSE_PASSTHROUGH_METADATA,
  ROUTE_ARGS_METADATA,
  SSE_METADATA,
} from '@nestjs/common/constants.js';
import { RouteParamtypes } from '@nestjs/common/enums/route-paramtypes.enum.js';

/** What Nest makes of a handler's result: a body, a view, server-sent events, or nothing. */
export type Delivery = 'body' | 'view' | 'events' | 'unsent';

export interface Handler {
  readonly name: string;
}

const ANSWERING = [RouteParamtypes.RESPONSE, RouteParamtypes.NEXT];

/** Finds a handler's property name, which differs from `handler.name` if a decorator wrapped it. */
function keyOf(owner: object | null, handler: Handler): string | undefined {
  if (!owner) return undefined;
  const isHandler = (key: string): boolean =>
    Object.getOwnPropertyDescriptor(owner, key)?.value === handler;
  if (isHandler(handler.name)) return handler.name;
  return (
    Object.getOwnPropertyNames(owner).find(isHandler) ??
    keyOf(Object.getPrototypeOf(owner), handler)
  );
}

/** The handler has `@Res()` or `@Next()` without passthrough, so Nest ignores its result. */
export function answersItself(controller: Type, handler: Handler): boolean {
  const method = keyOf(controller.prototype, handler);
  if (method === undefined) return false;
  const parameters = Object.keys(
    Reflect.getMetadata(ROUTE_ARGS_METADATA, controller, method) ?? {},
  );
  return (
    parameters.some((key) => ANSWERING.some((type) => key.startsWith(`${type}:`))) &&
    !Reflect.getMetadata(RESPONSE_PASSTHROUGH_METADATA, controller, method)
  );
}

/** The checks are in the same order as in Nest's HTTP router. */
export function deliveryOf(controller: Type, handler: Handler): Delivery {
  const has = (key: string): boolean => Boolean(Reflect.getMetadata(key, handler));
  if (has(RENDER_METADATA)) return 'view';
  if (typeof Reflect.getMetadata(REDIRECT_METADATA, handler)?.url === 'string') return 'unsent';
  if (has(SSE_METADATA)) return 'events';
  return answersItself(controller, handler) ? 'unsent' : 'body';
}
