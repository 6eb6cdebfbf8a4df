/** The schemas of an OpenAPI file, with every difference between its versions taken out. */
export interface Spec {
  /** By their names in the spec, in its order. Every `ref` names one of them. */
  schemas: ReadonlyMap<string, Schema>;
  /** What the model could not hold. */
  warnings: readonly Warning[];
}

export interface Warning {
  place: string;
  message: string;
}

export interface Notes {
  /** Where it is written: `#/components/schemas/Pet`, after a file name if that is another file. */
  place: string;
  /** Whether `null` is allowed as well. For a `ref`, ask `resolve`. */
  nullable: boolean;
  description?: string;
  deprecated?: boolean;
  readOnly?: boolean;
  writeOnly?: boolean;
}

export type Literal = string | number | boolean;

/** `allOf` is merged away. A list of types is a union, and `const` an enum of one. */
export type Shape =
  /** Any value, `null` included. */
  | { kind: 'unknown' }
  /** Nothing but `null`. */
  | { kind: 'null' }
  | { kind: 'string' | 'number' | 'integer' | 'boolean'; format?: string }
  | { kind: 'enum'; values: Literal[] }
  | { kind: 'array'; items: Schema }
  /** The first `minItems` must be there. Without `rest`, nothing may follow `items`. */
  | { kind: 'tuple'; items: Schema[]; minItems: number; rest?: Schema }
  /**
   * `additional` describes the keys that `properties` does not name, where the spec expects some.
   * A dictionary has that and no properties; so has an object of which the spec says nothing.
   */
  | { kind: 'object'; properties: Property[]; additional?: Schema }
  /** If it is `inclusive` (`anyOf`), a value may have the fields of several branches. */
  | { kind: 'union'; branches: Schema[]; inclusive: boolean; discriminator?: Discriminator }
  /** A named schema. Cycles pass through these only, so a walk that stops at them ends. */
  | { kind: 'ref'; name: string };

export type Schema = Notes & Shape;
export type SchemaOf<Kind extends Shape['kind']> = Schema & { kind: Kind };

export interface Property {
  key: string;
  /** As the spec lists it. A `readOnly` or `writeOnly` property travels one way even so. */
  required: boolean;
  schema: Schema;
}

export interface Discriminator {
  key: string;
  /** For each value under `key`, one of the union's branches. */
  cases: ReadonlyMap<string, Schema>;
}

export type Resolved = Exclude<Schema, { kind: 'ref' }>;

/** Follows a `ref` to its end. What is noted beside a `ref` is kept. */
export function resolve(spec: Spec, schema: Schema): Resolved {
  if (schema.kind !== 'ref') return schema;
  const target = resolve(spec, spec.schemas.get(schema.name) as Schema);
  return {
    ...target,
    nullable: schema.nullable || target.nullable,
    readOnly: schema.readOnly || target.readOnly,
    writeOnly: schema.writeOnly || target.writeOnly,
  };
}

/** The schemas directly inside this one. */
export function childrenOf(schema: Schema): Schema[] {
  switch (schema.kind) {
    case 'array':
      return [schema.items];
    case 'tuple':
      return schema.rest ? [...schema.items, schema.rest] : schema.items;
    case 'object': {
      const declared = schema.properties.map((property) => property.schema);
      return schema.additional ? [...declared, schema.additional] : declared;
    }
    case 'union':
      return schema.branches;
    default:
      return [];
  }
}
