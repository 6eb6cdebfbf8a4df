import { UseInterceptors, type NestInterceptor, type Type } from '@nestjs/common';

/** Binds interceptors to a class or a method. `isBound` tells whether a method still has them. */
export function bindInterceptors(
  interceptors: readonly (NestInterceptor | Type<NestInterceptor>)[],
  isBound: (method: object) => unknown,
  ...[target, key, descriptor]: [object, (string | symbol)?, PropertyDescriptor?]
): void {
  const bind = UseInterceptors(...interceptors);
  Reflect.apply(bind, undefined, [target, key, descriptor]);
  if (key === undefined) return;

  // Nest stores interceptors on the method, which a later decorator may replace. After a
  // microtask, all decorators have run and no application has started yet.
  queueMicrotask(() => {
    const final = Object.getOwnPropertyDescriptor(target, key);
    if (final?.value && !isBound(final.value as object)) bind(target, key, final);
  });
}
