import type { ExecutionContext } from '@nestjs/common';
import {
  REDIRECT_METADATA,
  RENDER_METADATA,
  RESPONSE_PASSTHROUGH_METADATA,
  ROUTE_ARGS_METADATA,
  SSE_METADATA,
} from '@nestjs/common/constants.js';
import { RouteParamtypes } from '@nestjs/common/enums/route-paramtypes.enum.js';

/** What Nest makes of a handler's result: a body, server-sent events, or nothing that is sent. */
export type Delivery = 'body' | 'events' | 'unsent';

const ANSWERING = [RouteParamtypes.RESPONSE, RouteParamtypes.NEXT];

/** The handler takes `@Res()` or `@Next()` without passthrough, so Nest ignores its result. */
function answersItself(context: ExecutionContext): boolean {
  const controller = context.getClass();
  const handler = context.getHandler();
  if (controller.prototype[handler.name] !== handler) return false;
  const parameters = Object.keys(
    Reflect.getMetadata(ROUTE_ARGS_METADATA, controller, handler.name) ?? {},
  );
  return (
    parameters.some((key) => ANSWERING.some((type) => key.startsWith(`${type}:`))) &&
    !Reflect.getMetadata(RESPONSE_PASSTHROUGH_METADATA, controller, handler.name)
  );
}

/** Asks in the order that Nest's router does. */
export function deliveryOf(context: ExecutionContext): Delivery {
  const has = (key: string): boolean => Boolean(Reflect.getMetadata(key, context.getHandler()));
  if (context.getType() !== 'http' || has(RENDER_METADATA)) return 'body';
  if (has(REDIRECT_METADATA)) return 'unsent';
  if (has(SSE_METADATA)) return 'events';
  return answersItself(context) ? 'unsent' : 'body';
}
