import type { Type } from '@nestjs/common';
import { METHOD_METADATA } from '@nestjs/common/constants.js';
import type { Handler } from '../response/delivery';

// The keys of `@nestjs/swagger`. It is never imported, so it need not be installed.
export const RESPONSES = 'swagger/apiResponse';
export const PARAMETERS = 'swagger/apiParameters';

/** A response or a parameter, as Swagger's decorators store it. */
export type Entry = Record<string, unknown>;

export interface Route {
  /** More than one where they inherit the handler. */
  readonly controllers: [Type, ...Type[]];
  readonly key: string;
  readonly handler: Handler;
  /** The compiled files that may hold the controller. */
  readonly files: readonly string[];
}

/** The route handlers of a controller by their keys, with those that it inherits. */
export function handlersOf(controller: Type): Map<string, Handler> {
  const handlers = new Map<string, Handler>();
  const keys = new Set<string>();
  for (let owner = controller.prototype; owner; owner = Object.getPrototypeOf(owner)) {
    for (const [key, { value }] of Object.entries(Object.getOwnPropertyDescriptors(owner))) {
      const isRoute = typeof value === 'function' && Reflect.hasMetadata(METHOD_METADATA, value);
      if (isRoute && !keys.has(key)) handlers.set(key, value);
      keys.add(key);
    }
  }
  return handlers;
}

/** If a success response is declared, Swagger ignores those from `loadPluginMetadata`. */
export function hasSuccess(responses: Record<string, Entry>): boolean {
  return Object.keys(responses).some((status) => !(Number(status) >= 400));
}

/** Replaces metadata with a proxy that calls `rewrite` when Swagger first reads it. */
export function rewriteOnRead<Value extends object>(
  key: string,
  handler: Handler,
  empty: Value,
  rewrite: (declared: Value) => Value,
): void {
  const declared: Value = Reflect.getMetadata(key, handler) ?? empty;
  let filled: Value | undefined;
  const fill = (): Value => (filled ??= Object.assign(empty, rewrite(declared)));
  const proxy = new Proxy(empty, {
    get: (_, name) => Reflect.get(fill(), name),
    has: (_, name) => Reflect.has(fill(), name),
    ownKeys: () => Reflect.ownKeys(fill()),
    getOwnPropertyDescriptor: (_, name) => Reflect.getOwnPropertyDescriptor(fill(), name),
  });
  Reflect.defineMetadata(key, proxy, handler);
}

/** Whether the user declared a schema. The CLI plugin writes `Object` when it infers none. */
export function hasOwnSchema({ type, ...entry }: Entry): boolean {
  const hasType = type !== undefined && type !== Object;
  return hasType || ['schema', 'standardSchema', 'content', 'enum'].some((key) => entry[key]);
}
