import type { Type } from '@nestjs/common';
import {
  CUSTOM_ROUTE_ARGS_METADATA,
  INTERCEPTORS_METADATA,
  METHOD_METADATA,
  PIPES_METADATA,
  ROUTE_ARGS_METADATA,
} from '@nestjs/common/constants.js';
import { MetadataScanner, type ApplicationConfig, type ModulesContainer } from '@nestjs/core';

/** An HTTP handler with its interceptors and pipes, each as an instance or a prototype. */
export interface Route {
  readonly controller: Type;
  readonly key: string;
  readonly handler: { readonly name: string };
  /** The outermost comes first. */
  readonly interceptors: readonly object[];
  /** For each parameter, in the order that they run. */
  readonly pipes: readonly (readonly object[])[];
}

type Module = NonNullable<ReturnType<ModulesContainer['get']>>;

/** Returns the instance of an interceptor or a pipe, or its prototype if it is request-scoped. */
function resolve(module: Module, enhancer: object): object {
  if (typeof enhancer !== 'function') return enhancer;
  const wrapper = module.injectables.get(enhancer);
  return (wrapper?.isDependencyTreeStatic() && wrapper.instance) || enhancer.prototype;
}

function routesIn(module: Module, controller: Type, config: ApplicationConfig): Route[] {
  const scoped = config
    .getGlobalRequestInterceptors()
    .flatMap(({ metatype }) => metatype?.prototype ?? []);
  return new MetadataScanner().getAllMethodNames(controller.prototype).flatMap((key) => {
    const handler = controller.prototype[key];
    if (Reflect.getMetadata(METHOD_METADATA, handler) === undefined) return [];

    const resolveAll = (list: object[] = []): object[] => list.map((each) => resolve(module, each));
    const bound = (name: string): object[] =>
      [controller, handler].flatMap((target) => resolveAll(Reflect.getMetadata(name, target)));
    const parameters: Record<string, { pipes?: object[] }> =
      Reflect.getMetadata(ROUTE_ARGS_METADATA, controller, key) ?? {};
    const pipes = Object.entries(parameters)
      // A `ValidationPipe` leaves the value of a custom decorator alone.
      .filter(([kind]) => !kind.includes(CUSTOM_ROUTE_ARGS_METADATA))
      .map(([, own]) => [
        ...config.getGlobalPipes(),
        ...bound(PIPES_METADATA),
        ...resolveAll(own.pipes),
      ]);
    const interceptors = [
      ...config.getGlobalInterceptors(),
      ...scoped,
      ...bound(INTERCEPTORS_METADATA),
    ];
    return [{ controller, key, handler, interceptors, pipes }];
  });
}

export function routesOf(modules: ModulesContainer, config: ApplicationConfig): Route[] {
  return [...modules.values()].flatMap((module) =>
    [...module.controllers.values()].flatMap(({ metatype }) =>
      metatype ? routesIn(module, metatype as Type, config) : [],
    ),
  );
}
