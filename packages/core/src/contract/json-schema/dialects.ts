import { NULL, union } from './parts/combine';
import { REF_PREFIX } from './parts/definitions';
import { compact, mapSubschemas, typesOf, type Schema } from './parts/schema';
import { isDescriptive } from './parts/values';

/** The option `target` also accepts `'openapi-3.1'`. A member added here would break a `Record` over this type. */
export type JsonSchemaTarget = 'draft-2020-12' | 'draft-07' | 'openapi-3.0';

type Target = JsonSchemaTarget | 'openapi-3.1';

interface Dialect {
  readonly $schema?: string;
  readonly definitionsKey: string;
  readonly isOpenApi?: true;
  /** Rewrites one schema of draft 2020-12, whose subschemas are rewritten already. */
  readonly rewrite: (schema: Schema) => Schema;
}

const OPENAPI_KEYWORD =
  /^(\$ref|title|description|type|format|default|enum|nullable|multipleOf|(min|max)(imum|Length|Items|Properties)|exclusiveM(in|ax)imum|pattern|uniqueItems|required|(all|any|one)Of|not|items|properties|additionalProperties|discriminator|(read|write)Only|example|externalDocs|deprecated|xml|x-.*)$/;

const LIMITS = [
  ['exclusiveMinimum', 'minimum'],
  ['exclusiveMaximum', 'maximum'],
] as const;

function withExamples({ example, ...schema }: Schema): Schema {
  if (example === undefined) return schema;
  return { ...schema, examples: [example, ...((schema.examples as unknown[]) ?? [])] };
}

function alsoRequiring(schema: Schema, more: Schema): Schema {
  return { ...schema, allOf: [more, ...(schema.allOf ?? [])] };
}

/** Drafts before 2019-09 ignore the siblings of a `$ref`, so it moves into `allOf`. */
function withLoneRef({ $ref, ...siblings }: Schema): Schema {
  if ($ref === undefined) return siblings;
  return Object.keys(siblings).length ? alsoRequiring(siblings, { $ref }) : { $ref };
}

function toDraft07({ prefixItems, ...schema }: Schema): Schema {
  const $ref = schema.$ref?.replace(REF_PREFIX, '#/definitions/');
  const tuple: object | undefined = prefixItems && {
    items: prefixItems,
    additionalItems: schema.items,
  };
  return withLoneRef(withExamples(compact({ ...schema, ...tuple, $ref })));
}

/** `nullable` counts only beside a `type`, and an `enum` must still list `null`. */
function withSingleType(schema: Schema): Schema {
  const nullable = typesOf(schema).includes('null') || undefined;
  const types = typesOf(schema).filter((type) => type !== 'null');
  const typed = (type: string): Schema =>
    compact({ type, nullable, items: type === 'array' ? (schema.items ?? {}) : undefined });
  if (types.length > 1) {
    return alsoRequiring({ ...schema, type: undefined }, { anyOf: types.map(typed) });
  }
  if (types[0]) return { ...schema, ...typed(types[0]) };
  return nullable ? { ...schema, ...typed('object'), enum: [null] } : schema;
}

/** Drops what OpenAPI 3.0 cannot express, so the schema may get looser but never stricter. */
function toOpenApi30(given: Schema): Schema {
  const schema = { ...given };
  if ('const' in schema) schema.enum = [schema.const];
  if (!('example' in schema) && Array.isArray(schema.examples)) schema.example = schema.examples[0];
  if (schema.contentEncoding === 'base64') schema.format ??= 'byte';
  if (schema.patternProperties) delete schema.additionalProperties;
  if (!schema.required?.length) delete schema.required;
  if (schema.prefixItems) {
    const rest = (schema.items as unknown) === false ? [] : [schema.items ?? {}];
    const anyOf = [...schema.prefixItems, ...rest];
    schema.items = anyOf.every((item) => Object.keys(item).length) ? { anyOf } : {};
  } else if (typeof schema.items === 'boolean') schema.items = {};
  for (const [exclusive, limit] of LIMITS) {
    const value = schema[exclusive];
    if (typeof value === 'number') Object.assign(schema, { [limit]: value, [exclusive]: true });
  }
  const keywords = Object.entries(compact(withSingleType(schema)));
  return withLoneRef(Object.fromEntries(keywords.filter(([name]) => OPENAPI_KEYWORD.test(name))));
}

/** `annotate` may have added keywords of OpenAPI 3.0, which mean nothing in 3.1 or are invalid. */
function toOpenApi31(given: Schema): Schema {
  const schema: Schema = { ...given, nullable: undefined };
  if (schema.format === 'binary') schema.contentMediaType ??= 'application/octet-stream';
  if (schema.format === 'byte') schema.contentEncoding ??= 'base64';
  for (const [exclusive, limit] of LIMITS) {
    if (schema[exclusive] === false) schema[exclusive] = undefined;
    else if (schema[exclusive] === true)
      Object.assign(schema, { [exclusive]: schema[limit], [limit]: undefined });
  }
  return withExamples(compact(schema));
}

/** Turns an annotated `nullable: true` into a schema that allows `null`, even an enum or a `$ref`. */
function withNullAsType({ nullable, ...schema }: Schema): Schema {
  if (nullable !== true) return compact({ ...schema, nullable });
  const keywords = (areDescriptive: boolean): Schema =>
    Object.fromEntries(
      Object.entries(schema).filter(([name]) => isDescriptive(name) === areDescriptive),
    );
  return { ...union([keywords(false), NULL]), ...keywords(true) };
}

const DIALECTS: Record<Target, Dialect> = {
  'draft-2020-12': {
    $schema: 'https://json-schema.org/draft/2020-12/schema',
    definitionsKey: '$defs',
    rewrite: withExamples,
  },
  'draft-07': {
    $schema: 'http://json-schema.org/draft-07/schema#',
    definitionsKey: 'definitions',
    rewrite: toDraft07,
  },
  'openapi-3.0': { definitionsKey: '$defs', isOpenApi: true, rewrite: toOpenApi30 },
  'openapi-3.1': { definitionsKey: '$defs', isOpenApi: true, rewrite: toOpenApi31 },
};

export function dialectOf(target: string): Dialect {
  if (Object.hasOwn(DIALECTS, target)) return DIALECTS[target as Target];
  const known = Object.keys(DIALECTS).join(', ');
  throw new TypeError(`toJsonSchema: the target must be one of ${known}, got "${target}"`);
}

export function translate(given: Schema, dialect: Dialect): Schema {
  const schema = dialect.isOpenApi ? withNullAsType(given) : given;
  return dialect.rewrite(mapSubschemas(schema, (inner) => translate(inner, dialect)));
}
