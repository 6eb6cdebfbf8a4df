import type { Type } from '@nestjs/common';
import { mapFieldResolver } from './field-resolver';
import { IS_FIELD_RESOLVER } from './metadata';
import { mapAfterFilter } from './subscription';

const seen = new WeakSet<object>();

function prepareMethods(resolver: Type): void {
  for (let owner = resolver.prototype; owner; owner = Object.getPrototypeOf(owner)) {
    for (const { value } of Object.values(Object.getOwnPropertyDescriptors(owner))) {
      if (typeof value !== 'function') continue;
      if (Reflect.getMetadata(IS_FIELD_RESOLVER, value)) mapFieldResolver(resolver, value);
      else mapAfterFilter(resolver, value);
    }
  }
}

/**
 * Sets up mapping for a class's field resolvers and filtered subscriptions. It runs after two
 * microtasks, since `decorateWith` needs one to bind each mapper to its final method.
 */
export function prepareResolvers(target: object): void {
  const resolver = (typeof target === 'function' ? target : target.constructor) as Type;
  if (seen.has(resolver)) return;
  seen.add(resolver);
  queueMicrotask(() => queueMicrotask(() => prepareMethods(resolver)));
}
