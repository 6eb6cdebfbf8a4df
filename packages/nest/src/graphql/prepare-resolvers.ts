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
 * Arranges the mapping that an interceptor cannot do, for a decorated class or a decorated method's
 * class. It waits until the class has all its decorators and each mapper is bound to its final
 * method, which takes one microtask, and so it takes two.
 */
export function prepareResolvers(target: object): void {
  const resolver = (typeof target === 'function' ? target : target.constructor) as Type;
  if (seen.has(resolver)) return;
  seen.add(resolver);
  queueMicrotask(() => queueMicrotask(() => prepareMethods(resolver)));
}
