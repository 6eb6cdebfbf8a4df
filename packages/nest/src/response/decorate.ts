import { UseInterceptors, type NestInterceptor } from '@nestjs/common';
import { prepareResolvers } from '../graphql/prepare-resolvers';
import { documentController } from '../swagger/document-controller';
import { decidingOn } from './deciding-interceptor';

/** Each use of the decorator binds a new interceptor, so that the nearest one can be identified. */
export function decorateWith(create: () => NestInterceptor): MethodDecorator & ClassDecorator {
  return (target: object, key?: string | symbol, descriptor?: PropertyDescriptor) => {
    const bind = UseInterceptors(create());
    Reflect.apply(bind, undefined, [target, key, descriptor]);
    documentController(target);
    prepareResolvers(target);
    if (key === undefined) return;

    // Nest stores interceptors on the method, which a later decorator may replace. After a
    // microtask, all decorators have run and no application has started yet.
    queueMicrotask(() => {
      const final = Object.getOwnPropertyDescriptor(target, key);
      if (final?.value && !decidingOn(final.value as object)) bind(target, key, final);
    });
  };
}
