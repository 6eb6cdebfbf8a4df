// Reads the metadata of `@ApiProperty` and of Swagger's CLI plugin, so Swagger need not be installed.
import type { Type } from '@nestjs/common';
import { mapSubschemas, type Schema } from '@remold/http/openapi';
import { ENUM_NAME, headingOf, idOf, markedAs } from '../swagger/class-components';
import type { Entry } from '../swagger/metadata';
import { documentedPropertiesOf, extraModelsOf } from '../swagger/model-metadata';

type Refer = (model: Type) => Schema;

const BUILT_IN = new Map<unknown, Schema>([
  [String, { type: 'string' }],
  [Number, { type: 'number' }],
  [Boolean, { type: 'boolean' }],
  [BigInt, { type: 'integer', format: 'int64' }],
  [Date, { type: 'string', format: 'date-time' }],
  [Object, { type: 'object' }],
  [Array, { type: 'array', items: { type: 'string' } }],
]);

/** Options that are no keywords of a schema, or that `typeSchema` reads. */
const OPTION = /^(name|type|isArray|(selfR|r)equired|enum(Name|Schema)?|link)$/;
/** With `isArray`, Swagger moves these to the items. */
const OF_ITEMS =
  /^(format|pattern|multipleOf|(min|max)(imum|Length)|exclusiveM\w+|(one|any|all)Of)$/;

function keywordsOf(entry: Entry, keeps: (key: string) => boolean): Schema {
  return Object.fromEntries(
    Object.entries(entry).filter(([key, value]) => value !== undefined && keeps(key)),
  );
}

function membersOf(given: unknown): unknown[] {
  if (typeof given === 'function') return membersOf(given());
  if (Array.isArray(given)) return given;
  // A numeric enum also maps each number back to its name.
  const entries = Object.entries(given as object);
  const numbers = entries.flatMap(([, value]) => (typeof value === 'number' ? String(value) : []));
  return entries.filter(([key]) => !numbers.includes(key)).map(([, value]) => value);
}

function enumSchema(given: unknown, { type, enumName }: Entry): Schema {
  const members = membersOf(given);
  const [kind, another] = new Set(members.filter((one) => one !== null).map((one) => typeof one));
  return {
    ...(kind && !another && { type: type === 'integer' ? type : kind }),
    enum: members,
    ...(enumName !== undefined && { [ENUM_NAME]: enumName }),
  };
}

function objectSchema(properties: Iterable<[string, Entry]>, refer: Refer): Schema {
  const named = [...properties].map(([key, entry]) => [String(entry.name ?? key), entry] as const);
  const required = named
    .filter(([, { selfRequired, required }]) => (selfRequired ?? required) !== false)
    .map(([name]) => name);
  return {
    type: 'object',
    properties: Object.fromEntries(named.map(([name, one]) => [name, propertySchema(one, refer)])),
    ...(required.length > 0 && { required }),
  };
}

function typeSchema(type: unknown, refer: Refer): Schema {
  if (type === undefined) return {};
  if (typeof type === 'string') return { type };
  if (Array.isArray(type)) return { type: 'array', items: typeSchema(type[0], refer) };
  if (typeof type === 'function') return BUILT_IN.get(type) ?? refer(type as Type);
  // The plugin describes an object literal type by an object of entries.
  const entries = Object.entries(type as Record<string, Entry>);
  const isEnum = entries.some(([, member]) => typeof member !== 'object');
  return isEnum ? enumSchema(type, {}) : objectSchema(entries, refer);
}

function propertySchema(entry: Entry, refer: Refer): Schema {
  // As in Swagger, a function named `type` is lazy: `{ type: () => User }`.
  const isLazy = typeof entry.type === 'function' && entry.type.name === 'type';
  const given: unknown = isLazy ? (entry.type as () => unknown)() : entry.type;
  const type: unknown = Array.isArray(given) ? given[0] : given;
  const isList = Array.isArray(given) || entry.isArray === true;
  const keywords = keywordsOf(entry, (key) => !OPTION.test(key));
  if (Array.isArray(entry.required)) keywords.required = entry.required;

  const members = entry.enum ?? (isList ? (entry.items as Schema | undefined)?.enum : undefined);
  const isUnion = ['oneOf', 'anyOf', 'allOf'].some((key) => key in keywords);
  const one = members ? enumSchema(members, entry) : isUnion ? {} : typeSchema(type, refer);
  if (!isList) return { ...one, ...keywords };

  const items = members ? one : (entry.items ?? (type === Array ? { type: 'string' } : one));
  return {
    ...keywordsOf(keywords, (key) => !OF_ITEMS.test(key)),
    type: 'array',
    items: { ...items, ...keywordsOf(keywords, (key) => OF_ITEMS.test(key)) },
  };
}

/** Decorators are written in OpenAPI 3.0, and a Standard Schema in JSON Schema 2020-12. */
function asJsonSchema(given: Schema, follow: (ref: string) => Schema): Schema {
  const { nullable, example, $ref, ...schema } = mapSubschemas(given, (inner) =>
    asJsonSchema(inner, follow),
  );
  if (typeof $ref === 'string') Object.assign(schema, follow($ref));
  if (example !== undefined) schema.examples = [example];
  for (const [flag, limit] of [
    ['exclusiveMinimum', 'minimum'],
    ['exclusiveMaximum', 'maximum'],
  ] as const) {
    if (schema[flag] === true) [schema[flag], schema[limit]] = [schema[limit], undefined];
    else if (schema[flag] === false) delete schema[flag];
  }
  if (!nullable) return schema;
  const isPlain = typeof schema.type === 'string' && !schema.enum;
  return isPlain
    ? { ...schema, type: [schema.type, 'null'] }
    : { anyOf: [schema, { type: 'null' }] };
}

/** The JSON Schema of a class, with a definition for each class that it refers to. */
export function classSchema(root: Type): Schema {
  const $defs: Record<string, Schema> = {};

  function describe(model: Type): Schema {
    const { name: title, ...heading } = headingOf(model);
    // A hand-written ref, from `getSchemaPath`, can be followed if `@ApiExtraModels` lists its class.
    const follow = ($ref: string): Schema => {
      const isTarget = (extra: Type): boolean =>
        $ref === `#/components/schemas/${headingOf(extra).name}`;
      const target = extraModelsOf(model).find(isTarget);
      return target ? refer(target) : { $ref };
    };
    const schema = objectSchema(documentedPropertiesOf(model), refer);
    return asJsonSchema({ title, ...schema, ...heading }, follow);
  }

  function refer(model: Type): Schema {
    const id = idOf(model);
    if (!Object.hasOwn($defs, id)) {
      // Set first, in case the class refers to itself.
      $defs[id] = {};
      $defs[id] = markedAs(model, describe(model));
    }
    return { $ref: `#/$defs/${id}` };
  }

  return { ...refer(root), $defs };
}
