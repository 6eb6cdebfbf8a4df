import type { ExecutionContext, Type } from '@nestjs/common';
import { DECIDES, decidingOn } from '../response/deciding-interceptor';
import { hostOf, mapOutsideChain, type Method } from './map-outside-chain';
import { FIELD_MIDDLEWARE, type OutputType, type ResolveInfo } from './metadata';

/**
 * The schemas in which Nest runs a field resolver's interceptors: one class can serve several apps,
 * each with its own `fieldResolverEnhancers`. Shared by the ESM and CommonJS copies.
 */
const INTERCEPTED_IN = Symbol.for('remold.nest.graphql.intercepted-in');

interface FieldCall {
  readonly source: unknown;
  readonly args: unknown;
  readonly context: unknown;
  readonly info: ResolveInfo;
}

/** By default Nest runs no interceptor for a field resolver, but it always runs field middleware. */
export function mapFieldResolver(resolver: Type, method: Method): void {
  const interceptor = decidingOn(method);
  if (!interceptor?.[DECIDES]?.mapper || Reflect.hasOwnMetadata(INTERCEPTED_IN, method)) return;
  const interceptedIn = new WeakSet<object>();
  Reflect.defineMetadata(INTERCEPTED_IN, interceptedIn, method);

  const middleware = async (
    { source, args, context, info }: FieldCall,
    next: () => Promise<unknown>,
  ): Promise<unknown> => {
    const result = await next();
    if (interceptedIn.has(info.schema)) return result;
    // GraphQL would await each item, as in `ids.map((id) => loader.load(id))`.
    const settled = Array.isArray(result) ? await Promise.all(result) : result;
    const host = hostOf(resolver, method, [source, args, context, info]);
    // Nest sends the unmapped result when middleware returns `undefined`.
    return (await mapOutsideChain(interceptor, host, settled)) ?? null;
  };
  const others: unknown[] = Reflect.getMetadata(FIELD_MIDDLEWARE, method) ?? [];
  Reflect.defineMetadata(FIELD_MIDDLEWARE, [...others, middleware], method);
}

/** A scalar, an enum or a list of them: any type without fields or member types. */
function isLeaf(type: OutputType): boolean {
  return type.ofType ? isLeaf(type.ofType) : !('getFields' in type || 'getTypes' in type);
}

/** A call proves that Nest runs this field's interceptors, so it turns the field middleware off. */
export function skipsField(interceptor: object, host: ExecutionContext): boolean {
  const method = host.getHandler();
  const info = host.getArgByIndex<ResolveInfo>(3);
  const interceptedIn: WeakSet<object> | undefined = Reflect.getMetadata(INTERCEPTED_IN, method);
  interceptedIn?.add(info.schema);
  const own: unknown = decidingOn(method);
  const isOwn = typeof own === 'function' ? interceptor instanceof own : interceptor === own;
  return !isOwn && isLeaf(info.returnType);
}
