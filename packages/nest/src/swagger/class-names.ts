import type { Type } from '@nestjs/common';
import { PARAMTYPES_METADATA, ROUTE_ARGS_METADATA } from '@nestjs/common/constants.js';
import { RouteParamtypes } from '@nestjs/common/enums/route-paramtypes.enum.js';
import { controllersBeside } from './application';
import { headingOf } from './class-components';
import { documentedArgumentsOf } from './documented-arguments';
import { handlersOf, hasSuccess, PARAMETERS, RESPONSES, type Entry } from './metadata';
import { documentedPropertiesOf, extraModelsOf } from './model-metadata';
import { loadedMetadataOf } from './plugin';

const BUILT_IN: unknown[] = [String, Number, Boolean, BigInt, Object, Array, Date];

/** The responses, parameters and extra models that a controller or a handler declares. */
function declaredOn(target: object): unknown[] {
  return [
    Object.values(Reflect.getMetadata(RESPONSES, target) ?? {}),
    [...(Reflect.getMetadata(PARAMETERS, target) ?? [])],
    [...extraModelsOf(target)],
  ];
}

function propertiesOf(model: Type): unknown[] {
  return [[...documentedPropertiesOf(model).values()], extraModelsOf(model)];
}

/** The types that Swagger documents for unmapped arguments. */
function argumentTypes(controller: Type, key: string): unknown[] {
  const types: Type[] = Reflect.getMetadata(PARAMTYPES_METADATA, controller.prototype, key) ?? [];
  const all: Record<string, { index: number; data?: unknown }> =
    Reflect.getMetadata(ROUTE_ARGS_METADATA, controller, key) ?? {};
  const mapped = documentedArgumentsOf(controller, key).map(({ index }) => index);
  return Object.entries(all).map(([place, { index, data }]) => {
    const type = types[index];
    if (!type || mapped.includes(index)) return undefined;
    if (place.startsWith(`${RouteParamtypes.BODY}:`)) return data ? undefined : type;
    if (!place.startsWith(`${RouteParamtypes.QUERY}:`)) return undefined;
    // A class for the whole query is no component: each of its properties is a parameter.
    return data ? type : propertiesOf(type);
  });
}

function typesUsedBy(controller: Type): unknown[] {
  const handlers = [...handlersOf(controller)].map(([key, handler]) => [
    declaredOn(handler),
    argumentTypes(controller, key),
    !hasSuccess(Reflect.getMetadata(RESPONSES, handler) ?? {}) && loadedMetadataOf(controller, key),
  ]);
  return [declaredOn(controller), handlers];
}

function namesIn(roots: unknown): Set<string> {
  const names = new Set<string>();
  const seen = new Set(BUILT_IN);

  function visitModel(model: Type): void {
    names.add(headingOf(model).name);
    visit(propertiesOf(model));
  }

  function visitEntry({ type, enumName, properties }: Entry): void {
    if (typeof enumName === 'string') names.add(enumName);
    // The plugin describes an object literal type by an object of entries.
    const isLiteral = typeof type === 'object' && type !== null;
    // As in Swagger, a function named `type` is lazy: `{ type: () => User }`.
    if (typeof type === 'function' && type.name === 'type') visitEntry({ type: type() });
    else visit(isLiteral ? Object.values(type) : type);
    visit(Object.values(properties ?? {}));
  }

  function visit(value: unknown): void {
    if (!value || seen.has(value)) return;
    seen.add(value);
    if (Array.isArray(value)) value.forEach(visit);
    else if (typeof value === 'object') visitEntry(value as Entry);
    else if (typeof value === 'function' && value.prototype) visitModel(value as Type);
  }

  visit(roots);
  return names;
}

const known = new WeakMap<readonly Type[], ReadonlySet<string>>();

/**
 * The component names of classes and enums in this controller's document. Mappers must avoid them,
 * since Swagger silently overwrites a component of the same name.
 */
export function classNamesBeside(controller: Type): ReadonlySet<string> {
  const controllers = controllersBeside(controller);
  const names = known.get(controllers) ?? namesIn(controllers.map(typesUsedBy));
  known.set(controllers, names);
  return names;
}
