import { mapper, type AnyStep } from '@remold/core';
import { toJsonSchema } from '@remold/core/contract';

export type Schema = Record<string, unknown>;

export type OpenApiVersion = '3.0' | '3.1';

export interface Described {
  readonly io: 'input' | 'output';
  readonly schema: Schema;
  /** The named mappers that `schema` refers to. */
  readonly definitions: Readonly<Record<string, Schema>>;
}

const REF = '#/$defs/';

/** A response holds a `bigint` as decimal text, unless the application has it written otherwise. */
function bigintForm(): 'string' | undefined {
  const { toJSON } = BigInt.prototype as { toJSON?: () => unknown };
  return !toJSON || toJSON.call(1n) === '1' ? 'string' : undefined;
}

/**
 * Describes an object with these steps as its fields. A named mapper becomes a `$ref`. With a
 * `version`, the schema is meant for `Components`, so a variant has a discriminator. Without one, it
 * is OpenAPI 3.0 that may be written out in place.
 */
export function describe(
  steps: [key: string, AnyStep][],
  io: Described['io'],
  version?: OpenApiVersion,
): Described {
  const template = Object.fromEntries(
    steps.map(([key, step]) => [key, [`[${JSON.stringify(key)}]`, step]]),
  );
  const whole: unknown = toJsonSchema(mapper(template as never), {
    io,
    target: `openapi-${version ?? '3.0'}`,
    components: version !== undefined,
    bigint: bigintForm(),
  });
  const { $defs = {}, ...schema } = whole as { $defs?: Described['definitions'] };
  return { io, schema, definitions: $defs };
}

export interface Property extends Described {
  readonly name: string;
  readonly required: boolean;
}

/** The properties of an object's schema. Other schemas have none. */
export function propertiesOf(described: Described): Property[] {
  const name = nameAt(described.schema.$ref);
  if (name !== undefined) {
    return propertiesOf({ ...described, schema: described.definitions[name] ?? {} });
  }
  const {
    properties = {},
    required = [],
    allOf = [],
  } = described.schema as {
    properties?: Record<string, Schema>;
    required?: string[];
    allOf?: Schema[];
  };
  return [
    ...allOf.flatMap((schema) => propertiesOf({ ...described, schema })),
    ...Object.entries(properties).map(([name, schema]) => ({
      ...described,
      schema,
      name,
      required: required.includes(name),
    })),
  ];
}

export function describeOne(
  step: AnyStep,
  io: Described['io'],
  version?: OpenApiVersion,
): Property {
  return propertiesOf(describe([['value', step]], io, version))[0] as Property;
}

const nameAt = (ref: unknown): string | undefined =>
  typeof ref === 'string' && ref.startsWith(REF) ? ref.slice(REF.length) : undefined;

export function mapValues<From, To>(
  entries: Readonly<Record<string, From>>,
  change: (value: From, key: string) => To,
): Record<string, To> {
  // The spread makes `__proto__` an own key, so the assignment cannot set the prototype.
  const changed: Record<string, From | To> = { ...entries };
  for (const key of Object.keys(changed)) changed[key] = change(changed[key] as From, key);
  return changed as Record<string, To>;
}

const HOLDS_SCHEMAS =
  /^((all|any|one)Of|(prefix|additional|unevaluated)Items|items|(additional|unevaluated)Properties|contains|not|if|then|else|propertyNames|contentSchema)$/;
const HOLDS_NAMED_SCHEMAS = /^(properties|patternProperties|dependentSchemas)$/;

/** Copies a schema with `change` applied to its direct subschemas. Data, such as an example, is kept. */
export function mapSubschemas(schema: Schema, change: (inner: Schema) => Schema): Schema {
  const visit = (value: unknown): unknown => {
    if (Array.isArray(value)) return value.map(visit);
    return typeof value === 'object' && value !== null ? change(value as Schema) : value;
  };
  return mapValues(schema, (value, keyword) => {
    if (HOLDS_NAMED_SCHEMAS.test(keyword)) return mapValues(value as Schema, visit);
    return HOLDS_SCHEMAS.test(keyword) ? visit(value) : value;
  });
}

const mappingOf = ({ discriminator }: Schema): Schema | undefined =>
  (discriminator as { mapping?: Schema } | undefined)?.mapping;

/** Copies the schema with a new ref for each definition, also in a discriminator's `mapping`. */
export function redirectRefs(schema: Schema, refTo: (name: string) => string): Schema {
  const redirect = (ref: unknown): unknown => {
    const name = nameAt(ref);
    return name === undefined ? ref : refTo(name);
  };
  const copy = mapSubschemas(schema, (inner) => redirectRefs(inner, refTo));
  const mapping = mappingOf(schema);
  if (copy.$ref) copy.$ref = redirect(copy.$ref);
  if (mapping) {
    copy.discriminator = {
      ...(copy.discriminator as object),
      mapping: mapValues(mapping, redirect),
    };
  }
  return copy;
}

/** The same schema with other names for its definitions. */
export function renameDefinitions(
  { io, schema, definitions }: Described,
  nameOf: (name: string) => string,
): Described {
  const rename = (part: Schema): Schema => redirectRefs(part, (name) => REF + nameOf(name));
  const renamed = Object.entries(definitions).map(([name, part]) => [nameOf(name), rename(part)]);
  return { io, schema: rename(schema), definitions: Object.fromEntries(renamed) };
}

/**
 * The schema with its definitions written out, except those that `keepsRef` accepts. Where a mapper
 * recurs inside itself, any value is allowed.
 */
export function inline(
  { schema, definitions }: Described,
  keepsRef: (definition: Schema) => boolean = () => false,
): Schema {
  const expand = (part: Schema, open: readonly string[]): Schema => {
    const copy = mapSubschemas(part, (inner) => expand(inner, open));
    // A discriminator chooses among components, and its branches are no longer any.
    if (Object.values(mappingOf(part) ?? {}).some(nameAt)) delete copy.discriminator;

    const name = nameAt(part.$ref);
    if (name === undefined) return copy;
    const definition = definitions[name] ?? {};
    if (keepsRef(definition)) return copy;
    delete copy.$ref;
    return {
      ...(open.includes(name) ? { title: name } : expand(definition, [...open, name])),
      ...copy,
    };
  };
  return expand(schema, []);
}

/** Equal for two definitions only if all that they refer to is equal too. */
export function shapeOf(name: string, definitions: Described['definitions']): string {
  // Refs are compared by position, as the number in a key such as `User_2` depends on its neighbours.
  const reached = new Map([[name, 0]]);
  const reach = (next: string): string => {
    if (!reached.has(next)) reached.set(next, reached.size);
    return String(reached.get(next));
  };
  const parts: Schema[] = [];
  for (const next of reached.keys()) parts.push(redirectRefs(definitions[next] ?? {}, reach));
  return JSON.stringify(parts);
}

export const isEnum = (schema: Schema): boolean => Array.isArray(schema.enum);
