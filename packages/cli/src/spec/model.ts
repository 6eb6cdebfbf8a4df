import { intersectLimits } from './limits';

/** The schemas and operations of an OpenAPI file, with every difference between its versions taken out. */
export interface Spec {
  /** By their names in the spec, in its order. Every `ref` names one of them. */
  schemas: ReadonlyMap<string, Schema>;
  /** In the spec's order. Empty where only schemas were asked for. */
  operations: readonly Operation[];
  /** What the model could not hold. */
  warnings: readonly Warning[];
}

/** Which parts of a spec to read. If nothing is chosen, all of it is read. */
export interface Selection {
  /** These schemas, and those that they refer to. On its own, this reads no operations. */
  schemas?: readonly string[];
  /** The operations with these ids, or given as `GET /pets`, and the schemas that they refer to. */
  operations?: readonly string[];
  /** The operations with one of these tags, in addition to `operations`. */
  tags?: readonly string[];
}

export interface Operation {
  place: string;
  /** As it is written. A spec may leave it out, or repeat it by mistake. */
  operationId?: string;
  /** In lower case. */
  method: string;
  /** As it is written: `/pets/{id}`. */
  path: string;
  tags: string[];
  summary?: string;
  deprecated?: boolean;
  /** The first 2xx response that has a JSON schema. */
  response?: Schema;
  body?: RequestBody;
  /** Left out where there are none. */
  query?: Parameters;
  /** The parameters in the path, all of them required. Left out where there are none. */
  params?: Parameters;
}

export interface RequestBody {
  schema: Schema;
  required: boolean;
  /** `form` is URL-encoded or multipart. Where the spec offers JSON as well, this is `json`. */
  encoding: 'json' | 'form';
  /** How the fields of a form are written, where the spec says so. */
  styles: ReadonlyMap<string, ParameterStyle>;
}

/** The parameters in one part of a URL. */
export interface Parameters {
  /** One property for each parameter. */
  schema: SchemaOf<'object'>;
  /** How each of them is written, by its key. */
  styles: ReadonlyMap<string, ParameterStyle>;
}

/** The spec's defaults are filled in, and Swagger 2's `collectionFormat` is put in these terms. */
export interface ParameterStyle {
  /** `json` is a parameter with JSON `content`: its text has to be parsed. */
  style:
    | 'form'
    | 'simple'
    | 'label'
    | 'matrix'
    | 'spaceDelimited'
    | 'pipeDelimited'
    | 'tabDelimited'
    | 'deepObject'
    | 'json';
  /** Whether a list repeats its key (`id=1&id=2`), and an object's keys are parameters of their own. */
  explode: boolean;
  /** What stands between the items of a list that comes as one text. Left out if the key repeats. */
  separator?: string;
}

/**
 * Bounds on a value, as JSON Schema 2020-12 writes them. Each applies to one type only, and a
 * schema holds only those of its own type. A union leaves them to its branches.
 */
export interface Limits {
  minLength?: number;
  maxLength?: number;
  /** Sources of regular expressions, not anchored. Text must match all of them. */
  patterns?: string[];
  minimum?: number;
  maximum?: number;
  /** Always the bound itself, also where the spec writes `true` beside `minimum`. */
  exclusiveMinimum?: number;
  exclusiveMaximum?: number;
  /** A number must be a multiple of all of them. */
  multipleOf?: number[];
  minItems?: number;
  maxItems?: number;
  uniqueItems?: boolean;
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
  /** The value of an absent property, as it would be sent. It may not fit its own schema. */
  default?: unknown;
  /** Left out where there are none. A `ref` holds those beside it; `resolve` adds its target's. */
  limits?: Limits;
  /** Schemas that may describe the value too. No mapper checks them, but what they bar stays out. */
  unchecked?: Schema[];
}

/** The formats of text that a converter checks. */
export const STRING_FORMATS = ['date', 'date-time', 'uuid', 'email', 'uri'];

export type Literal = string | number | boolean;

/** `allOf` is merged away. A list of types is a union, and `const` an enum of one. */
export type Shape =
  /** Any value, `null` included. */
  | { kind: 'unknown' }
  /** Nothing but `null`. */
  | { kind: 'null' }
  | { kind: 'string' | 'number' | 'integer' | 'boolean'; format?: string }
  /** `titles` has the names that the spec gives to members. */
  | { kind: 'enum'; values: Literal[]; titles?: ReadonlyMap<Literal, string> }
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

export type Schemas = ReadonlyMap<string, Schema>;

/** What the client sends, or what the server does. The same schema is read differently for each. */
export type Side = 'request' | 'response';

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
  /** The case for a value without `key`, where the spec gives `key` one default. */
  defaultTag?: string;
  /**
   * The branches that may take a value without `key`: those that give it a default or do not
   * require it. With `defaultTag`, that is one. Left out where `key` has to be there.
   */
  untagged?: Schema[];
}

export type Resolved = Exclude<Schema, { kind: 'ref' }>;

/** Follows a `ref` to its end. What is noted beside a `ref` is kept. */
export function resolve(spec: Spec, schema: Schema): Resolved {
  if (schema.kind !== 'ref') return schema;
  const target = resolve(spec, spec.schemas.get(schema.name) as Schema);
  const limits = intersectLimits([schema.limits, target.limits]);
  return {
    ...target,
    ...(limits && { limits }),
    ...(schema.default !== undefined && { default: schema.default }),
    nullable: schema.nullable || target.nullable,
    readOnly: schema.readOnly ?? target.readOnly,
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
