import { hasStockStringify } from '@remold/core/adapter';
import type { Write } from '@remold/http';

// Fastify has no public way to ask which serializer a reply will use, and `reply.serializer` has
// side effects. So this reads three private symbols. If one is missing, Fastify serializes as
// usual.

interface Keys {
  readonly route: symbol;
  readonly ofRoute: symbol;
  readonly ofReply: symbol;
}

interface Route {
  readonly schema?: { readonly response?: unknown };
  readonly preSerialization: unknown;
  [serializer: symbol]: unknown;
}

function symbolOf(owner: object | null | undefined, description: string): symbol | undefined {
  if (!owner) return undefined;
  const own = Object.getOwnPropertySymbols(owner).find((key) => key.description === description);
  return own ?? symbolOf(Object.getPrototypeOf(owner), description);
}

function findKeys(reply: object): Keys | undefined {
  const route = symbolOf(reply, 'fastify.context');
  const ofRoute = route && symbolOf(Reflect.get(reply, route), 'fastify.replySerializerDefault');
  const ofReply = symbolOf(reply, 'fastify.reply.serializer');
  return route && ofRoute && ofReply && { route, ofRoute, ofReply };
}

/** By the class of the reply, since a process may hold several copies of Fastify. */
const knownKeys = new WeakMap<object, Keys | undefined>();

function keysOf(reply: object): Keys | undefined {
  const prototype: object = Object.getPrototypeOf(reply);
  if (!knownKeys.has(prototype)) knownKeys.set(prototype, findKeys(reply));
  return knownKeys.get(prototype);
}

const installed = new WeakSet<object>();

/**
 * Installs `write` as the route's serializer, unless the app has its own. It handles any value, so
 * it stays for later replies. Returns `undefined` if this reply will not use it.
 */
export function serializeRouteWith(write: Write, reply: object): { hasHooks: boolean } | undefined {
  const keys = keysOf(reply);
  if (!keys) return undefined;
  const route: Route = Reflect.get(reply, keys.route);
  const current = route[keys.ofRoute];
  if ((current && !installed.has(current)) || route.schema?.response) return undefined;

  if (!hasStockStringify()) return (route[keys.ofRoute] = undefined);
  if (current !== write) installed.add((route[keys.ofRoute] = write));
  if (Reflect.get(reply, keys.ofReply) !== null) return undefined;
  return { hasHooks: route.preSerialization !== null };
}
