import type { ExecutionContext, Type } from '@nestjs/common';
import { DECIDES, decidingInterceptor } from '../response/deciding-interceptor';
import { refusingDroppedFields } from './dropped-fields';
import { hostOf, mapOutsideChain, type Method } from './map-outside-chain';
import {
  SUBSCRIPTION_OPTIONS,
  type ResolveInfo,
  type ResolverArguments,
  type SubscriptionOptions,
} from './metadata';

/**
 * Metadata key: the class that serves a subscription in each schema, since an inherited method uses
 * its subclass's mapper. Shared by the ESM and CommonJS copies.
 */
const SERVED_BY = Symbol.for('remold.nest.graphql.served-by');

const optionsOf = (method: Method): SubscriptionOptions =>
  Reflect.getMetadata(SUBSCRIPTION_OPTIONS, method) ?? {};

function mappingInterceptorOf(resolver: Type, method: Method): object | undefined {
  const deciding = decidingInterceptor(resolver, method);
  return deciding?.[DECIDES]?.mapper ? deciding : undefined;
}

/** What GraphQL does for a field without `resolve`. */
function readField(...[payload, args, context, info]: ResolverArguments): unknown {
  const value: unknown = Object(payload)[info.fieldName];
  return typeof value === 'function' ? value.call(payload, args, context, info) : value;
}

/** Nest runs interceptors before `filter`. This maps in `resolve`, so `filter` sees the raw event. */
export function mapAfterFilter(decorated: Type, method: Method): void {
  const options = optionsOf(method);
  const { filter, resolve: own } = options;
  if (!(filter || own) || Reflect.hasOwnMetadata(SERVED_BY, method)) return;
  if (!mappingInterceptorOf(decorated, method)) return;
  const servedBy = new WeakMap<object, Type>();
  Reflect.defineMetadata(SERVED_BY, servedBy, method);

  async function resolve(this: object, ...call: ResolverArguments): Promise<unknown> {
    const [published, ...rest] = call;
    // The class that Nest reported is preferred, as a mixin may overwrite `constructor`.
    const resolver = servedBy.get(call[3].schema) ?? (this.constructor as Type);
    const interceptor = mappingInterceptorOf(resolver, method);
    const mapped = interceptor
      ? await mapOutsideChain(interceptor, hostOf(resolver, method, call), published)
      : published;
    if (!own) return readField(mapped, ...rest);
    return refusingDroppedFields(mapped, published, (payload) => own.call(this, payload, ...rest));
  }
  Reflect.defineMetadata(SUBSCRIPTION_OPTIONS, { ...options, resolve }, method);
}

export function skipsSubscription(host: ExecutionContext): boolean {
  const [resolver, method] = [host.getClass(), host.getHandler()];
  const { filter, resolve } = optionsOf(method);
  if (!filter && !resolve) return false;

  const { fieldName, parentType, schema } = host.getArgByIndex<ResolveInfo>(3);
  const servedBy: WeakMap<object, Type> | undefined = Reflect.getOwnMetadata(SERVED_BY, method);
  servedBy?.set(schema, resolver);
  // `@nestjs/graphql` 13 loses the options of a method that a constructor has bound.
  const hasResolve = parentType.getFields()[fieldName]?.resolve !== undefined;
  if (servedBy && hasResolve && mappingInterceptorOf(resolver, method)) return true;
  if (!filter) return false;
  throw new TypeError(
    `The filter of "${fieldName}" would see mapped events. Put @MapResponse or @SkipMapping on its method`,
  );
}
