import type { Type } from '@nestjs/common';
import { METHOD_METADATA } from '@nestjs/common/constants.js';
import { PARAMETERS, RESPONSES, rewriteOnRead, type Entry, type Route } from './metadata';
import { withMappedParameters } from './parameters';
import { withMappedResponse } from './responses';

/** Shared by the ESM and CommonJS copies, so that a handler is documented once. */
const ROUTE = Symbol.for('remold.nest.route');

const seen = new WeakSet<object>();

function documentRoute(controller: Type, key: string, handler: Route['handler']): void {
  const known: Route | undefined = Reflect.getOwnMetadata(ROUTE, handler);
  if (known) return void known.controllers.push(controller);

  const route: Route = { controllers: [controller], key, handler };
  Reflect.defineMetadata(ROUTE, route, handler);
  rewriteOnRead<Record<string, Entry>>(RESPONSES, handler, {}, (declared) =>
    withMappedResponse(declared, route),
  );
  rewriteOnRead<Entry[]>(PARAMETERS, handler, [], (declared) =>
    withMappedParameters(declared, route),
  );
}

function documentRoutes(controller: Type): void {
  const keys = new Set<string>();
  for (let owner = controller.prototype; owner; owner = Object.getPrototypeOf(owner)) {
    for (const [key, { value }] of Object.entries(Object.getOwnPropertyDescriptors(owner))) {
      const isRoute = typeof value === 'function' && Reflect.hasMetadata(METHOD_METADATA, value);
      if (isRoute && !keys.has(key)) documentRoute(controller, key, value);
      keys.add(key);
    }
  }
}

/**
 * Has Swagger document the routes of a decorated class, or of a decorated method's class.
 *
 * It waits a microtask. By then the class has all its decorators, whatever their order, and no
 * application can be ready, as `NestFactory.create` is asynchronous.
 */
export function documentController(target: object): void {
  const controller = (typeof target === 'function' ? target : target.constructor) as Type;
  if (seen.has(controller)) return;
  seen.add(controller);
  void Promise.resolve(controller).then(documentRoutes);
}
