import type { AnyStep } from '@remold/core';
import { selectableFields } from '@remold/core/adapter';
import {
  isEnum,
  mapSubschemas,
  mapValues,
  renameDefinitions,
  type Described,
  type Schema,
} from './schemas';

const listOf = (names: readonly string[]): string =>
  names.map((name) => `\`${name}\``).join(', ') || 'none';

/** The descriptions of `?fields=` and `?include=`. No `enum` could hold a recursive mapper's names. */
export function selectionParameters(mapper: AnyStep): [name: string, description: string][] {
  const { fields, onRequest } = selectableFields(mapper);
  return [
    ['fields', `Send only these fields, separated by commas. Names: ${listOf(fields)}.`],
    ['include', `Also send these fields, separated by commas. Names: ${listOf(onRequest)}.`],
  ];
}

function withNoRequiredKey(schema: Schema): Schema {
  const loosened = mapSubschemas(schema, withNoRequiredKey);
  delete loosened.required;
  // Loosening what a value must not be would make the schema stricter.
  if (schema.not) loosened.not = schema.not;
  // Without its tag, a record may fit several branches.
  delete loosened.discriminator;
  const { oneOf, ...rest } = loosened;
  return oneOf && !rest.anyOf ? { ...rest, anyOf: oneOf } : rest;
}

/** What a route with `fields: true` sends: any key may be left out. `User` becomes `PartialUser`. */
export function asSelectable({ io, schema, definitions }: Described): Described {
  const loosened = {
    io,
    schema: withNoRequiredKey(schema),
    definitions: mapValues(definitions, withNoRequiredKey),
  };
  return renameDefinitions(loosened, (name) =>
    isEnum(definitions[name] ?? {}) ? name : `Partial${name}`,
  );
}
