import { isObject, writeKey } from '../../../engines/closures/property';

/** A JSON Schema, as plain data. */
export type JsonSchema = Record<string, unknown>;

/** A schema under construction. Always draft 2020-12; other dialects are translated from it. */
export interface Schema extends JsonSchema {
  $ref?: string;
  type?: string | string[];
  enum?: unknown[];
  anyOf?: Schema[];
  allOf?: Schema[];
  properties?: Record<string, Schema>;
  required?: string[];
  additionalProperties?: Schema | boolean;
  items?: Schema;
  prefixItems?: Schema[];
  minItems?: number;
  maxItems?: number;
  minLength?: number;
  maxLength?: number;
  minimum?: number;
  maximum?: number;
}

const SINGLE =
  /^(items|additionalItems|additionalProperties|contains|not|if|then|else|propertyNames|contentSchema|unevaluated(Items|Properties))$/;
const LISTED = /^(anyOf|allOf|oneOf|prefixItems)$/;
const NAMED = /^(properties|patternProperties|dependentSchemas)$/;

export function mapValues<From, To>(
  entries: Record<string, From>,
  change: (value: From, key: string) => To,
): Record<string, To> {
  // The spread makes `__proto__` an own key, so the assignment cannot set the prototype.
  const changed: Record<string, From | To> = { ...entries };
  for (const key of Object.keys(changed)) changed[key] = change(changed[key] as From, key);
  return changed as Record<string, To>;
}

/** Maps the direct subschemas. Data, such as an example, is left unchanged. */
export function mapSubschemas(schema: Schema, change: (inner: Schema) => Schema): Schema {
  const changeOne = (inner: unknown): unknown =>
    isObject(inner) ? change(inner) : inner === true ? {} : { not: {} };
  return mapValues(schema, (value, keyword) => {
    if (!isObject(value)) return value;
    if (NAMED.test(keyword)) return mapValues(value, changeOne);
    if (!SINGLE.test(keyword) && !LISTED.test(keyword)) return value;
    return Array.isArray(value) ? value.map(changeOne) : change(value);
  });
}

export function compact(schema: Schema): Schema {
  const defined: Schema = {};
  for (const key of Object.keys(schema)) {
    if (schema[key] !== undefined) writeKey(defined, key, schema[key]);
  }
  return defined;
}

export function typesOf({ type = [] }: Schema): string[] {
  return typeof type === 'string' ? [type] : [...type];
}

export function isSame(a: unknown, b: unknown): boolean {
  return JSON.stringify(a) === JSON.stringify(b);
}

/** Whether the schema has no keyword, and so allows any value. */
export function isEmpty(schema: Schema): boolean {
  return Object.values(schema).every((value) => value === undefined);
}

export function distinct<Item>(items: readonly Item[]): Item[] {
  return [...new Map(items.map((item) => [JSON.stringify(item), item])).values()];
}

/** Applies the options of `annotate`. Its `properties` and `required` are merged, not replaced. */
export function withAnnotations(schema: Schema, annotations: Schema = {}): Schema {
  const merged = { ...schema, ...annotations };
  if (schema.properties && annotations.properties) {
    merged.properties = {
      ...schema.properties,
      ...mapValues(annotations.properties, (added, key) =>
        withAnnotations({ ...schema.properties?.[key] }, added),
      ),
    };
  }
  if (schema.required && annotations.required) {
    merged.required = distinct([...schema.required, ...annotations.required]);
  }
  return compact(merged);
}
