import type { Type } from '@nestjs/common';
import type { ModulesContainer } from '@nestjs/core';
import { controllersIn, setApplication, watchApplication } from './application';
import { modelsOf } from './class-components';
import { filesOnStack } from './compiled-source';
import { schemaArgumentsOf } from './documented-arguments';
import {
  handlersOf,
  PARAMETERS,
  RESPONSES,
  rewriteOnRead,
  type Entry,
  type Route,
} from './metadata';
import { EXTRA_MODELS } from './model-metadata';
import { CONSUMES, withMultipartBody, withMultipartType } from './multipart';
import { withMappedParameters } from './parameters';
import { declaresMapper, hasMapper, withDeclaredMappers, withMappedResponse } from './responses';

/** Shared by the ESM and CommonJS copies, so that a handler is documented once. */
const ROUTE = Symbol.for('remold.nest.route');

const seen = new WeakSet<object>();

/** The classes that the route's mappers refer to, through `fromClass`. */
function modelsUsedBy({ handler }: Route): Type[] {
  const entries = [PARAMETERS, RESPONSES].flatMap((key) =>
    Object.values<Entry>(Reflect.getMetadata(key, handler) ?? {}),
  );
  return entries.flatMap(modelsOf);
}

function documentRoute(found: Route): void {
  const { handler } = found;
  const known: Route | undefined = Reflect.getOwnMetadata(ROUTE, handler);
  const route = known ?? found;
  const wasMapped = known !== undefined && hasMapper(known);

  if (known) known.controllers.push(...found.controllers);
  else {
    Reflect.defineMetadata(ROUTE, route, handler);
    rewriteOnRead<Entry[]>(PARAMETERS, handler, [], (declared) =>
      withMappedParameters(withMultipartBody(declared, route), route),
    );
    rewriteOnRead<string[]>(CONSUMES, handler, [], (declared) =>
      withMultipartType(declared, route),
    );
    if (declaresMapper(route)) {
      rewriteOnRead<Record<string, Entry>>(RESPONSES, handler, {}, (declared) =>
        withDeclaredMappers(declared, route),
      );
    }
    rewriteOnRead<Type[]>(EXTRA_MODELS, handler, [], (declared) => [
      ...declared,
      ...modelsUsedBy(route),
    ]);
  }
  // Unmapped handlers are left alone: any response here would turn `loadPluginMetadata` off.
  if (!wasMapped && hasMapper(route)) {
    rewriteOnRead<Record<string, Entry>>(RESPONSES, handler, {}, (declared) =>
      withMappedResponse(declared, route),
    );
  }
}

async function documentRoutes(controller: Type, files: readonly string[]): Promise<void> {
  // After one microtask the class has all its decorators. After two, a mapper has been bound again
  // to a handler that another decorator replaced. `NestFactory.create` takes longer than both.
  await undefined;
  await undefined;
  for (const [key, handler] of handlersOf(controller)) {
    documentRoute({ controllers: [controller], key, handler, files });
  }
}

/** Adds Swagger metadata to the routes of a decorated class, or of a decorated method's class. */
export function documentController(target: object): void {
  const controller = (typeof target === 'function' ? target : target.constructor) as Type;
  if (seen.has(controller)) return;
  seen.add(controller);
  watchApplication(controller);
  void documentRoutes(controller, filesOnStack());
}

/** Documents the controllers that use a mapper in `@Body({ schema })`, which runs no code of ours. */
export function documentSchemaArguments(modules: ModulesContainer): void {
  for (const controller of controllersIn(modules)) {
    const keys = [...handlersOf(controller).keys()];
    if (!keys.some((key) => schemaArgumentsOf(controller, key).length)) continue;
    documentController(controller);
    setApplication(controller, modules);
  }
}
