import type { NestInterceptor, Type } from '@nestjs/common';
import { prepareResolvers } from '../graphql/prepare-resolvers';
import { placeOf } from '../module/services';
import { documentController } from '../swagger/document-controller';
import { bindInterceptors } from './bind-interceptors';
import { decidingOn } from './deciding-interceptor';

/** Each use of the decorator binds new interceptors, so that the nearest one can be identified. */
export function decorateWith(
  create: (place: string) => (NestInterceptor | Type<NestInterceptor>)[],
): MethodDecorator & ClassDecorator {
  return (target: object, key?: string | symbol, descriptor?: PropertyDescriptor) => {
    bindInterceptors(create(placeOf(target, key)), decidingOn, target, key, descriptor);
    documentController(target);
    prepareResolvers(target);
  };
}
