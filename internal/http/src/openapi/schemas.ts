import { mapper, type AnyStep } from '@remold/core';
import { toJsonSchema } from '@remold/core/contract';

export type Schema = Record<string, unknown>;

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

/** Describes an object with these steps as its fields. A named mapper becomes a `$ref`. */
export function describe(steps: [key: string, AnyStep][], io: Described['io']): Described {
  const template = Object.fromEntries(
    steps.map(([key, step]) => [key, [`[${JSON.stringify(key)}]`, step]]),
  );
  const whole: unknown = toJsonSchema(mapper(template as never), {
    io,
    target: 'openapi-3.0',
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
  const name = nameIn(described.schema);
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

export function describeOne(step: AnyStep, io: Described['io']): Property {
  return propertiesOf(describe([['value', step]], io))[0] as Property;
}

function nameIn({ $ref }: Schema): string | undefined {
  return typeof $ref === 'string' && $ref.startsWith(REF) ? $ref.slice(REF.length) : undefined;
}

/** Copies the schema, with each `$ref` replaced by the result of `replace`. */
function replaceRefs(schema: Schema, replace: (name: string) => Schema): Schema {
  const visit = (value: unknown): unknown => {
    if (Array.isArray(value)) return value.map(visit);
    if (typeof value !== 'object' || value === null || value instanceof Date) return value;
    const name = nameIn(value as Schema);
    if (name !== undefined) return replace(name);
    return Object.fromEntries(Object.entries(value).map(([key, inner]) => [key, visit(inner)]));
  };
  return visit(schema) as Schema;
}

/** The same schema with other names for its definitions. */
export function renameDefinitions(
  { io, schema, definitions }: Described,
  nameOf: (name: string) => string,
): Described {
  const rename = (part: Schema): Schema =>
    replaceRefs(part, (name) => ({ $ref: REF + nameOf(name) }));
  const renamed = Object.entries(definitions).map(([name, part]) => [nameOf(name), rename(part)]);
  return { io, schema: rename(schema), definitions: Object.fromEntries(renamed) };
}

/** The schema with no refs. Where a mapper recurs inside itself, any value will do. */
export function inline({ schema, definitions }: Described): Schema {
  const expand = (part: Schema, open: readonly string[]): Schema =>
    replaceRefs(part, (name) =>
      open.includes(name) ? { title: name } : expand(definitions[name] ?? {}, [...open, name]),
    );
  return expand(schema, []);
}

/** Equal for two definitions only if all that they refer to is equal too. */
export function shapeOf(name: string, definitions: Described['definitions']): string {
  const reached = new Set([name]);
  const reach = (next: string): Schema => (reached.add(next), { $ref: next });
  const parts: Schema[] = [];
  for (const next of reached) parts.push(replaceRefs(definitions[next] ?? {}, reach));
  return JSON.stringify(parts);
}
