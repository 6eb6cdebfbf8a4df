import { ROUTE_ARGS_METADATA } from '@nestjs/common/constants.js';
import { RouteParamtypes } from '@nestjs/common/enums/route-paramtypes.enum.js';
import type { AnyStep } from '@remold/core';
import { bodyLayout } from '@remold/core/adapter';
import { mapperOfPipe } from '../request/pipe-mapper';
import { hasOwnSchema, PARAMETERS, withSchema, type Entry, type Route } from './metadata';
import { describe, describeOne, inline, propertiesOf, type Property } from './schemas';

interface RouteArgument {
  readonly index: number;
  readonly data?: string;
  readonly pipes?: readonly unknown[];
}

interface MappedArguments {
  readonly whole: AnyStep[];
  readonly byKey: [key: string, AnyStep][];
}

function mappedArguments({ controllers, key }: Route, type: RouteParamtypes): MappedArguments {
  const all: Record<string, RouteArgument> =
    Reflect.getMetadata(ROUTE_ARGS_METADATA, controllers[0], key) ?? {};
  const found: MappedArguments = { whole: [], byKey: [] };
  // Parameter decorators run from last to first.
  for (const [place, { data, pipes }] of Object.entries(all).reverse()) {
    // Only the first pipe gets what the client sent.
    const mapper = place.startsWith(`${type}:`) && mapperOfPipe(pipes?.[0]);
    if (!mapper) continue;
    const { step } = bodyLayout(mapper);
    if (data) found.byKey.push([data, step]);
    else found.whole.push(step);
  }
  return found;
}

function bodyOf(route: Route): Omit<Property, 'name'> | undefined {
  const { whole, byKey } = mappedArguments(route, RouteParamtypes.BODY);
  if (whole[0]) return describeOne(whole[0], 'input');
  if (!byKey.length) return undefined;
  const body = describe(byKey, 'input');
  return { ...body, required: propertiesOf(body).some(({ required }) => required) };
}

function parametersOf(route: Route, type: RouteParamtypes): Property[] {
  const { whole, byKey } = mappedArguments(route, type);
  const objects = [...whole.map((step) => describeOne(step, 'input')), describe(byKey, 'input')];
  return objects.flatMap(propertiesOf);
}

/** The parameters that the user declared, with those that go through a `MapPipe`. */
export function withMappedParameters(declared: Entry[], route: Route): Entry[] {
  const onClass: Entry[] = Reflect.getMetadata(PARAMETERS, route.controllers[0]) ?? [];
  const parameters = new Set(declared);

  const add = (place: string, name: string | undefined, make: (own: Entry) => Entry): void => {
    const own =
      [...parameters, ...onClass].find(
        (entry) => entry.in === place && (place === 'body' || entry.name === name),
      ) ?? {};
    // `@ApiBody` writes `String` where it was given no type.
    const isBare = place === 'body' && own.type === String;
    if (hasOwnSchema(isBare ? { ...own, type: undefined } : own)) return;
    parameters.delete(own);
    // Swagger leaves the schema of a primitive type as it is, and drops the type.
    parameters.add(make({ ...own, in: place, name, type: String }));
  };

  const places = { path: RouteParamtypes.PARAM, query: RouteParamtypes.QUERY };
  for (const [place, type] of Object.entries(places)) {
    for (const property of parametersOf(route, type)) {
      const schema = inline(property);
      add(place, property.name, (own) => ({
        ...(schema.description !== undefined && { description: schema.description }),
        ...own,
        required: place === 'path' || property.required,
        schema,
      }));
    }
  }
  const body = bodyOf(route);
  if (body) add('body', undefined, (own) => withSchema({ ...own, required: body.required }, body));
  return [...parameters];
}
