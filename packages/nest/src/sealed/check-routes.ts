import { RequestMethod, StreamableFile, ValidationPipe, type Type } from '@nestjs/common';
import { HEADERS_METADATA, HTTP_CODE_METADATA, METHOD_METADATA } from '@nestjs/common/constants.js';
import { hasGuards, hasNoBody, isJsonType } from '@remold/core/adapter';
import { finalStepsOf } from '../request/mapped-arguments';
import { declaredTypesOf } from '../request/past-pipes';
import { MAPPER } from '../request/pipe-mapper';
import { DECIDES, isSkipped, type Decision } from '../response/deciding-interceptor';
import { answersItself, deliveryOf } from '../response/delivery';
import { lostMembers } from './lost-members';
import { returnsNothing } from './returns-nothing';
import type { Route } from './routes';

/** What `@CacheKey()` sets, named here since that package is optional. */
const CACHE_KEY = 'cache_module:cache_key';
const NO_JSON_TYPES: readonly unknown[] = [String, StreamableFile, Buffer, Uint8Array];

const decides = (interceptor: object): boolean => DECIDES in interceptor;

/** Judged by the decorators and the handler's code. If this is wrong, the seal still refuses the response. */
function maySendJson({ controller, key, handler }: Route): boolean {
  const delivery = deliveryOf(controller, handler);
  if (delivery !== 'body') return delivery === 'events';
  const headers: { name: string; value: unknown }[] =
    Reflect.getMetadata(HEADERS_METADATA, handler) ?? [];
  const type = headers.find(({ name }) => name.toLowerCase() === 'content-type')?.value;
  return !(
    (typeof type === 'string' && !isJsonType(type)) ||
    hasNoBody(Reflect.getMetadata(HTTP_CODE_METADATA, handler) ?? 200) ||
    Reflect.getMetadata(METHOD_METADATA, handler) === RequestMethod.HEAD ||
    returnsNothing(handler) ||
    NO_JSON_TYPES.includes(Reflect.getMetadata('design:returntype', controller.prototype, key))
  );
}

/** The name as written, as a bundler renames it, or as a minifier does. */
const CACHE_CLASS = /^(_?CacheInterceptor[$_]?\d*|.{0,4})$/;

/** Recognized by shape, since its package is optional. Subclasses do not match. */
function isCacheInterceptor(prototype: object): boolean {
  return (
    ['constructor', 'intercept', 'isRequestCacheable'].every((key) =>
      Object.hasOwn(prototype, key),
    ) &&
    !('trackBy' in Object.getPrototypeOf(prototype)) &&
    CACHE_CLASS.test(prototype.constructor.name)
  );
}

/** Nest's `CacheInterceptor`, or a subclass that has no `trackBy` of its own. */
function tracksByUrl(cache: object | null): boolean {
  if (!cache) return false;
  if (!Object.hasOwn(cache, 'trackBy')) return tracksByUrl(Object.getPrototypeOf(cache));
  return isCacheInterceptor(cache);
}

/** The route's decision, if an outer cache stores its results by URL or under a fixed key. */
function cachedDecision({ controller, handler, interceptors }: Route): Decision {
  const key: unknown = Reflect.getMetadata(CACHE_KEY, handler);
  const method: unknown = Reflect.getMetadata(METHOD_METADATA, handler);
  const isCached = key || method === RequestMethod.GET || method === RequestMethod.ALL;
  if (!isCached || typeof key === 'function' || deliveryOf(controller, handler) === 'events')
    return {};

  const index = interceptors.findLastIndex(decides);
  const nearest = interceptors[index];
  // The mapper of an interceptor that is made for each request is not known yet.
  if (!nearest || Object.hasOwn(nearest, 'constructor')) return {};
  return interceptors.slice(0, index).some(tracksByUrl) ? Reflect.get(nearest, DECIDES) : {};
}

function cachesAcrossViewers(route: Route): boolean {
  const { mapper } = cachedDecision(route);
  return !!mapper && hasGuards(mapper);
}

function cachesAcrossSelections(route: Route): boolean {
  return !!cachedDecision(route).fields && !!Reflect.getMetadata(CACHE_KEY, route.handler);
}

function convertsBeforeMapPipe(pipes: readonly object[]): boolean {
  const transforming = pipes.findIndex(
    (pipe) => pipe instanceof ValidationPipe && Reflect.get(pipe, 'isTransformEnabled'),
  );
  return transforming >= 0 && pipes.slice(transforming).some((pipe) => MAPPER in pipe);
}

function mistypedParameters({ controller, key }: Route): string[] {
  const types = declaredTypesOf(controller.prototype, key);
  return finalStepsOf(controller, key).flatMap(([index, step]) => {
    const lost = lostMembers(types[index], step);
    if (lost.length === 0) return [];
    const { name } = types[index] as Type;
    return `types parameter ${index + 1} as ${name}, which its mapper does not build, so it would lack ${lost.join(', ')}. Type it as Output<typeof mapper>, or give the mapper { into: ${name} }`;
  });
}

function faultsOf(route: Route): string[] {
  const { controller, handler, interceptors, pipes } = route;
  const skipped = isSkipped(controller, handler);
  const mapped = !skipped && interceptors.some(decides);
  return [
    !skipped &&
      !mapped &&
      maySendJson(route) &&
      'has no mapper. Add @MapResponse(mapper) or @SkipMapping(), or list the controller in `except`',
    mapped &&
      answersItself(controller, handler) &&
      'takes @Res() or @Next(), which bypasses its mapper. Use @Res({ passthrough: true }) and return the value, or add @SkipMapping()',
    mapped &&
      cachesAcrossViewers(route) &&
      "has a CacheInterceptor outside a mapper with visibleIf, so one viewer would get another's fields. Bind the cache after the mapper, or override trackBy to key on the viewer",
    mapped &&
      cachesAcrossSelections(route) &&
      "has a fixed @CacheKey outside a mapper with `fields: true`, so one client would get another's selection. Bind the cache after the mapper, or drop the key",
    pipes.some(convertsBeforeMapPipe) &&
      'has a MapPipe behind a ValidationPipe that transforms the value first. Use @MapBody, @MapQuery or @MapParam',
    ...mistypedParameters(route),
  ].flatMap((fault) => (fault ? `${controller.name}.${route.key} ${fault}.` : []));
}

/** Throws one error that lists every route that a sealed application cannot serve. */
export function checkRoutes(routes: readonly Route[]): void {
  const faults = [...new Set(routes.flatMap(faultsOf))];
  if (faults.length === 0) return;
  throw new Error(['The application is sealed, and cannot start:', ...faults].join('\n- '));
}
