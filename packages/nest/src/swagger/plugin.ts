// Nest's CLI plugin documents a handler's return type, which is the mapper's input and not what the
// client receives. This file tells the plugin's entries from the user's.
import type { Type } from '@nestjs/common';
import { swaggerTypesOf } from './application';
import { compiledDecorators } from './compiled-source';
import { RESPONSES, type Entry, type Route } from './metadata';
import { pluginMetadataOf } from './model-metadata';

/** The class that declares a handler, which a controller may inherit. */
function ownerOf(controller: Type, key: string): Type {
  return Object.hasOwn(controller.prototype, key)
    ? controller
    : ownerOf(Object.getPrototypeOf(controller), key);
}

/** What `loadPluginMetadata` holds for a handler: its `type`, and `responses` for `@throws`. */
export function loadedMetadataOf(controller: Type, key: string): Entry | undefined {
  return pluginMetadataOf(ownerOf(controller, key))?.[key];
}

function decoratorsOf({ controllers: [controller], key, files }: Route): string | undefined {
  return compiledDecorators(ownerOf(controller, key), key, files);
}

/** The fallback with no compiled file: the plugin's decorator runs first, and has only a `type`. */
function looksInferred(entry: Entry, { controllers: [controller], key, handler }: Route): boolean {
  const { type, description, ...rest } = entry;
  return (
    // A build that loads the plugin's metadata gets no decorators from it.
    !loadedMetadataOf(controller, key) &&
    Reflect.getOwnMetadataKeys(handler)[0] === RESPONSES &&
    pluginMetadataOf(type) !== undefined &&
    !description &&
    Object.keys(rest).every((name) => name === 'isArray')
  );
}

const RESPONSE_TYPE = /\bopenapi\.ApiResponse\(\{ (?:status: [^,]+, )?type: .*?([\w$]+)\]* \}\)/;

/**
 * Whether the plugin wrote the `type` of this response.
 *
 * It adds an ordinary `@ApiResponse({ type })`, whose metadata is the same as that of the user's.
 * Only the compiled code differs: the plugin calls it through its own import, named `openapi`.
 */
export function hasInferredType(entry: Entry, route: Route): boolean {
  const { type } = entry;
  if (typeof type !== 'function') return false;
  const setting = swaggerTypesOf(route.controllers[0]);
  if (setting) return setting === 'mapper';
  const decorators = decoratorsOf(route);
  if (decorators === undefined) return looksInferred(entry, route);
  // A decorator of the user's that wraps `@ApiResponse` may have replaced the plugin's type.
  const name = RESPONSE_TYPE.exec(decorators)?.[1];
  return name === type.name || name === 'default';
}

/** Whether the plugin declared this path parameter. It lists a union of literals as an `enum`. */
export function isInferredParameter({ in: place, name }: Entry, route: Route): boolean {
  if (place !== 'path') return false;
  const setting = swaggerTypesOf(route.controllers[0]);
  if (setting) return setting === 'mapper';
  const call = `openapi.ApiParam({ name: ${JSON.stringify(name)},`;
  return decoratorsOf(route)?.includes(call) ?? false;
}
