import { intersectLimits } from './limits';

/** The schemas and operations of an OpenAPI file, normalized across OpenAPI versions. */
export interface Spec {
  /** By their names in the spec, in its order. Every `ref` names one of them. */
  schemas: ReadonlyMap<string, Schema>;
  /** In the spec's order. Empty if only schemas were selected. */
  operations: readonly Operation[];
  /** Parts of the spec that this model cannot represent. */
  warnings: readonly Warning[];
  /** The address of the API, as the spec suggests it. Read only for a client. */
  server?: string;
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
  /** A spec may omit it, or repeat it by mistake. */
  operationId?: string;
  /** In lower case. */
  method: string;
  /** As written: `/pets/{id}`. */
  path: string;
  tags: string[];
  summary?: string;
  deprecated?: boolean;
  /** The first 2xx response that has a JSON schema. */
  response?: Schema;
  body?: RequestBody;
  query?: Parameters;
  /** The path parameters, which are all required. */
  params?: Parameters;
  /** Read only for a client. */
  call?: Call;
}

/** What a client needs to know of an operation, beyond what its mappers need. */
export interface Call {
  description?: string;
  headers?: Parameters;
  body?: CallBody;
  /** By status (`200`), range (`4XX`) or `default`. */
  responses: ReadonlyMap<string, Content>;
}

/** How a body is sent. The operation's `body` has its schema, if there is one. */
export interface CallBody {
  kind: 'json' | 'form' | 'multipart' | 'text' | 'binary';
  /** As the spec writes it, so it may have a wildcard. */
  mediaType: string;
  required: boolean;
  /** The fields with Swagger 2's type `file`, which their schemas do not show. */
  files?: string[];
}

/** The body of a response. `unknown` is one without a schema that can be read. */
export type Content =
  | { kind: 'json'; mediaType: string; schema: Schema }
  | { kind: 'text' | 'binary' | 'empty' | 'unknown'; mediaType?: string };

export interface RequestBody {
  schema: Schema;
  required: boolean;
  /** `form` is URL-encoded or multipart. `json` wins if the spec offers both. */
  encoding: 'json' | 'form';
  /** How form fields are serialized, if the spec says. */
  styles: ReadonlyMap<string, ParameterStyle>;
}

export interface Parameters {
  /** One property for each parameter. */
  schema: SchemaOf<'object'>;
  /** How each parameter is serialized, by name. */
  styles: ReadonlyMap<string, ParameterStyle>;
}

/** With OpenAPI's defaults applied, and Swagger 2's `collectionFormat` translated. */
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
  /** The separator of a list sent as one string. Absent if the key repeats instead. */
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
  /** Always a number, even if the spec writes `true` beside `minimum`. */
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
  /** Its JSON pointer, such as `#/components/schemas/Pet`, prefixed by the file if that is external. */
  place: string;
  /** Whether `null` is also allowed. For a `ref`, call `resolve` first. */
  nullable: boolean;
  description?: string;
  deprecated?: boolean;
  readOnly?: boolean;
  writeOnly?: boolean;
  /** The default in wire format. It may not fit its own schema. */
  default?: unknown;
  /** On a `ref`, only the limits written beside it. `resolve` adds those of its target. */
  limits?: Limits;
  /** Conditional schemas, such as `then`. Only their `readOnly` and `writeOnly` are enforced. */
  unchecked?: Schema[];
}

/** The string formats that have a converter. */
export const STRING_FORMATS = ['date', 'date-time', 'uuid', 'email', 'uri'];

export type Literal = string | number | boolean;

/** `allOf` is already merged. A list of types becomes a union, and `const` a one-member enum. */
export type Shape =
  /** Any value, `null` included. */
  | { kind: 'unknown' }
  | { kind: 'null' }
  | { kind: 'string' | 'number' | 'integer' | 'boolean'; format?: string }
  /** `titles` has the names that the spec gives to members. */
  | { kind: 'enum'; values: Literal[]; titles?: ReadonlyMap<Literal, string> }
  | { kind: 'array'; items: Schema }
  /** The first `minItems` are required. Without `rest`, no further items are allowed. */
  | { kind: 'tuple'; items: Schema[]; minItems: number; rest?: Schema }
  /**
   * `additional` is the schema of undeclared keys, if the spec expects any. Dictionaries and
   * free-form objects have `additional` and no `properties`.
   */
  | { kind: 'object'; properties: Property[]; additional?: Schema }
  /** If it is `inclusive` (`anyOf`), a value may have the fields of several branches. */
  | { kind: 'union'; branches: Schema[]; inclusive: boolean; discriminator?: Discriminator }
  /** A reference to a named schema. Only these form cycles, so a walk that stops here terminates. */
  | { kind: 'ref'; name: string };

export type Schema = Notes & Shape;
export type SchemaOf<Kind extends Shape['kind']> = Schema & { kind: Kind };

export type Schemas = ReadonlyMap<string, Schema>;

/** The direction of a message. It decides whether `readOnly` or `writeOnly` values are omitted. */
export type Side = 'request' | 'response';

export interface Property {
  key: string;
  /** As the spec lists it, regardless of `readOnly` and `writeOnly`. */
  required: boolean;
  schema: Schema;
}

export interface Discriminator {
  key: string;
  /** For each value under `key`, one of the union's branches. */
  cases: ReadonlyMap<string, Schema>;
  /** The branches that accept a value without `key`, because it is optional or has a default. */
  untagged?: Schema[];
}

export const isList = ({ kind }: Schema): boolean => kind === 'array' || kind === 'tuple';

export type Resolved = Exclude<Schema, { kind: 'ref' }>;

/** Follows a chain of `ref`s, keeping the limits, default and flags written beside them. */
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
