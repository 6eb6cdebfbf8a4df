import type { ExecutionContext, Type } from '@nestjs/common';
import type { Schema } from '@remold/http/openapi';
import { routeNameOf } from '../response/route-name';
import { applicationOf } from './application';

/** What is known of a route in one application. The document may be made before a request, or after. */
interface Facts {
  isPublishedAsOne?: boolean;
  /** The name of the route, once it has sent a list. */
  listSender?: string;
}

/** Shared by the ESM and CommonJS copies. */
const FACTS = Symbol.for('remold.nest.listFacts');

function factsOf(controller: Type, handler: object): Facts {
  const holder = applicationOf(controller) ?? controller;
  const byHandler: Map<object, Facts> = Reflect.getOwnMetadata(FACTS, holder) ?? new Map();
  if (!byHandler.size) Reflect.defineMetadata(FACTS, byHandler, holder);
  if (!byHandler.has(handler)) byHandler.set(handler, {});
  return byHandler.get(handler)!;
}

function warnIfBoth({ isPublishedAsOne, listSender }: Facts): void {
  if (!isPublishedAsOne || !listSender) return;
  process.emitWarning(
    `${listSender} sent a list, but the OpenAPI document describes one object. ` +
      'Add { many: true } to its @MapResponse',
    { code: 'REMOLD_UNDOCUMENTED_LIST' },
  );
}

export function notePublishedAsOne(controller: Type, handler: object): void {
  const facts = factsOf(controller, handler);
  if (facts.isPublishedAsOne) return;
  facts.isPublishedAsOne = true;
  warnIfBoth(facts);
}

export function noteListSent(host: ExecutionContext): void {
  const facts = factsOf(host.getClass(), host.getHandler());
  if (facts.listSender) return;
  facts.listSender = routeNameOf(host);
  warnIfBoth(facts);
}

/** Whether a body has a list in the mapped part, which is the empty schema inside `envelope`. */
export function holdsList(body: unknown, envelope: Schema): boolean {
  const { properties, items } = envelope as { properties?: Record<string, Schema>; items?: Schema };
  if (items) return Array.isArray(body) && holdsList(body[0], items);
  if (!properties) return Array.isArray(body) || body instanceof Set;
  // Only stored values are read, since a getter must run once: in the mapper.
  return Object.entries(properties).some(([key, inner]) =>
    holdsList(Object.getOwnPropertyDescriptor(Object(body), key)?.value, inner),
  );
}
