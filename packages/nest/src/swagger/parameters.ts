import type { AnyStep } from '@remold/core';
import { bodyLayout } from '@remold/core/adapter';
import {
  describe,
  describeOne,
  inline,
  parameterOf,
  propertiesOf,
  queryStyle,
  selectionParameters,
  type OpenApiVersion,
  type Property,
} from '@remold/http/openapi';
import type { ArgumentSource } from '../request/mapped-arguments';
import { withSchema } from './body-schema';
import { namedEnumOf, withClassRefs, withModels, type WithModels } from './class-components';
import { classNamesBeside } from './class-names';
import { documentedArgumentsOf } from './documented-arguments';
import { hasOwnSchema, PARAMETERS, type Entry, type Route } from './metadata';
import { withOrigin } from './origin';
import { isInferredParameter } from './plugin';
import { decisionOf } from './responses';

/** Where `@ApiHeader` on a controller stores its parameters. */
const CLASS_HEADERS = 'swagger/apiHeaders';

type Place = ArgumentSource['in'];

interface MappedArguments {
  readonly whole: AnyStep[];
  readonly byKey: [key: string, AnyStep][];
}

function mappedArguments(route: Route, place: Place): MappedArguments {
  const found: MappedArguments = { whole: [], byKey: [] };

  for (const argument of documentedArgumentsOf(route.controllers[0], route.key)) {
    if (argument.in !== place) continue;
    const { step } = bodyLayout(argument.step);
    if (argument.key) found.byKey.push([argument.key, step]);
    else found.whole.push(step);
  }
  return found;
}

function bodyOf(route: Route, version?: OpenApiVersion): Omit<Property, 'name'> | undefined {
  const { whole, byKey } = mappedArguments(route, 'body');
  if (whole[0]) return describeOne(whole[0], 'input', version);
  if (!byKey.length) return undefined;
  const body = describe(byKey, 'input', version);
  return { ...body, required: propertiesOf(body).some(({ required }) => required) };
}

function parametersOf(
  route: Route,
  place: Place,
  version?: OpenApiVersion,
): (Property & WithModels)[] {
  const { whole, byKey } = mappedArguments(route, place);
  const objects = [
    ...whole.map((step) => describeOne(step, 'input', version)),
    describe(byKey, 'input', version),
  ];
  return objects.flatMap(propertiesOf).map(withClassRefs);
}

function isEntryFor(entry: Entry, place: Place, name: string | undefined): boolean {
  if (entry.in !== place) return false;
  if (place === 'header') return String(entry.name).toLowerCase() === name?.toLowerCase();
  return place === 'body' || entry.name === name;
}

/** `@ApiBody` and `@ApiHeader` declare a string where they were given no type. */
function withoutDefaultType(entry: Entry): Entry {
  if (entry.in === 'body' && entry.type === String) return { ...entry, type: undefined };
  const isBareHeader =
    entry.in === 'header' && JSON.stringify(entry.schema) === '{"type":"string"}';
  return isBareHeader ? { ...entry, schema: undefined } : entry;
}

/** The parameters that the user declared, with those that go through a mapper. */
export function withMappedParameters(declared: Entry[], route: Route): Entry[] {
  const onClass = [PARAMETERS, CLASS_HEADERS].flatMap(
    (key): Entry[] => Reflect.getMetadata(key, route.controllers[0]) ?? [],
  );
  const parameters = new Set(declared);

  const add = (place: Place, name: string | undefined, make: (own: Entry) => Entry): void => {
    const own = [...parameters, ...onClass].find((entry) => isEntryFor(entry, place, name)) ?? {};
    if (hasOwnSchema(withoutDefaultType(own)) && !isInferredParameter(own, route)) return;
    parameters.delete(own);
    // Swagger leaves the schema of a primitive type as it is, and drops the type.
    parameters.add(make({ ...own, in: place, name: own.name ?? name, type: String }));
  };

  for (const place of ['path', 'query', 'header'] as const) {
    const byVersion: Partial<Record<OpenApiVersion, Property[]>> = {};
    for (const property of parametersOf(route, place)) {
      const schema = withOrigin(inline(property), (components, version) => {
        const properties = (byVersion[version] ??= parametersOf(route, place, version));
        const same = properties.find(({ name }) => name === property.name) ?? property;
        return parameterOf(place, same, components).schema;
      });
      add(place, property.name, (own) =>
        withModels(
          {
            ...(schema.description !== undefined && { description: schema.description }),
            ...(place === 'query' && !own.style && queryStyle(schema)),
            ...own,
            required: place === 'path' || property.required,
            schema,
            ...namedEnumOf(schema),
          },
          property.models,
        ),
      );
    }
  }
  const { mapper, fields } = decisionOf(route);
  for (const [name, description] of mapper && fields ? selectionParameters(mapper) : []) {
    add('query', name, (own) => ({
      description,
      ...own,
      required: false,
      schema: { type: 'string' },
    }));
  }
  const body = bodyOf(route);
  if (body) {
    add('body', undefined, (own) =>
      withSchema(
        { ...own, required: body.required },
        {
          describe: (version) => (version ? bodyOf(route, version)! : body),
          takenNames: () => classNamesBeside(route.controllers[0]),
        },
      ),
    );
  }
  return [...parameters];
}
