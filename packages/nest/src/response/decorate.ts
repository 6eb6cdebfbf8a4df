import { UseInterceptors, type NestInterceptor } from '@nestjs/common';
import { prepareResolvers } from '../graphql/prepare-resolvers';
import { documentController } from '../swagger/document-controller';
import { decidingOn } from './deciding-interceptor';

/** A decorator that binds a deciding interceptor, one for each place, so that only the nearest acts. */
export function decorateWith(create: () => NestInterceptor): MethodDecorator & ClassDecorator {
  return (target: object, key?: string | symbol, descriptor?: PropertyDescriptor) => {
    const bind = UseInterceptors(create());
    Reflect.apply(bind, undefined, [target, key, descriptor]);
    documentController(target);
    prepareResolvers(target);
    if (key === undefined) return;

    // Nest keeps interceptors on the function, which a decorator further up may replace. They have
    // all run after a microtask, and no application can be ready by then.
    queueMicrotask(() => {
      const final = Object.getOwnPropertyDescriptor(target, key);
      if (final?.value && !decidingOn(final.value as object)) bind(target, key, final);
    });
  };
}
