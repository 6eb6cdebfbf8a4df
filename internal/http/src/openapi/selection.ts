import type { AnyStep } from '@remold/core';
import { selectableFields } from '@remold/core/adapter';
import { renameDefinitions, type Described, type Schema } from './schemas';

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

function mapValues(schemas: object, change: (schema: Schema) => Schema): Record<string, Schema> {
  return Object.fromEntries(Object.entries(schemas).map(([key, inner]) => [key, change(inner)]));
}

function withNoRequiredKey(schema: Schema): Schema {
  const loosened: Schema = {};
  for (const [keyword, value] of Object.entries(schema)) {
    if (keyword === 'required') continue;
    if (keyword === 'properties') {
      loosened[keyword] = mapValues(value as object, withNoRequiredKey);
    } else if (['anyOf', 'allOf'].includes(keyword)) {
      loosened[keyword] = (value as Schema[]).map(withNoRequiredKey);
    } else if (['items', 'additionalProperties'].includes(keyword) && typeof value === 'object') {
      loosened[keyword] = withNoRequiredKey(value as Schema);
    } else loosened[keyword] = value;
  }
  return loosened;
}

/** What a route with `fields: true` sends: any key may be left out. `User` becomes `PartialUser`. */
export function asSelectable({ io, schema, definitions }: Described): Described {
  const loosened = {
    io,
    schema: withNoRequiredKey(schema),
    definitions: mapValues(definitions, withNoRequiredKey),
  };
  return renameDefinitions(loosened, (name) => `Partial${name}`);
}
