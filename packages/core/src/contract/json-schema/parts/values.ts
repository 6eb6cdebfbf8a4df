import type { MakeDefault } from '../../../plan/nodes';
import { isObject } from '../../../engines/closures/property';
import type { Definitions } from './definitions';
import { compact, distinct, isSame, typesOf, type Schema } from './schema';

const ISO_MOMENT = /^\d{4}-\d\d-\d\dT\d\d:\d\d:\d\d\.\d{3}Z$/;

/** How a `bigint` in a result is written. Without it, either as text or as a number. */
export type BigintForm = 'string' | undefined;

const bigintAsText = (_: string, value: unknown): unknown =>
  typeof value === 'bigint' ? String(value) : value;

/** A value as JSON holds it. `undefined` if it has no JSON form. */
export function jsonFormOf(value: unknown, bigint?: BigintForm): unknown {
  try {
    return JSON.parse(JSON.stringify(value, bigint && bigintAsText));
  } catch {
    return undefined;
  }
}

export function typeOfValue(value: unknown): string {
  if (value === null) return 'null';
  if (Array.isArray(value)) return 'array';
  return Number.isInteger(value) ? 'integer' : typeof value;
}

export function enumOf(values: readonly unknown[]): Schema {
  if (!values.length) return { not: {} };
  const types = new Set(values.map(typeOfValue));
  if (types.has('number')) types.delete('integer');
  if (types.size > 1) return { enum: distinct(values) };
  return compact({ type: [...types][0], enum: types.has('null') ? undefined : distinct(values) });
}

function passes(keyword: string, schema: Schema, value: unknown): boolean {
  const type = typeOfValue(value);
  const entries = type === 'object' ? Object.entries(value as object) : [];
  const { properties = {} } = schema;
  switch (keyword) {
    case 'type':
      return typesOf(schema).some(
        (name) => name === type || (name === 'number' && type === 'integer'),
      );
    case 'enum':
      return schema.enum!.some((member) => isSame(member, value));
    case 'minimum':
      return typeof value !== 'number' || value >= schema.minimum!;
    case 'maximum':
      return typeof value !== 'number' || value <= schema.maximum!;
    case 'format':
      return typeof value !== 'string' || (schema.format === 'date-time' && ISO_MOMENT.test(value));
    case 'anyOf':
      return schema.anyOf!.some((branch) => admits(branch, value));
    case 'items':
      return !Array.isArray(value) || value.every((item) => admits(schema.items, item));
    case 'required':
      return (
        type !== 'object' || schema.required!.every((key) => Object.hasOwn(value as object, key))
      );
    case 'properties':
    case 'additionalProperties':
      return entries.every(([key, item]) =>
        admits(
          Object.hasOwn(properties, key) ? properties[key] : schema.additionalProperties,
          item,
        ),
      );
    default:
      return isDescriptive(keyword);
  }
}

/** Whether the keyword is only an annotation, and rejects no value. */
export function isDescriptive(keyword: string): boolean {
  return /^(title|description|default|examples?|deprecated|(read|write)Only|x-.*)$/.test(keyword);
}

/** Whether the schema certainly allows this JSON value. An unknown keyword makes it `false`. */
export function admits(schema: Schema | boolean | undefined, value: unknown): boolean {
  if (!isObject(schema)) return schema !== false;
  return Object.keys(schema).every((keyword) => passes(keyword, schema, value));
}

/** The schemas of constant values. `undefined` is skipped, since JSON omits it. */
export function schemasOfValues(values: readonly unknown[], bigint?: BigintForm): Schema[] {
  const forms = values
    .filter((value) => value !== undefined)
    .map((value) => jsonFormOf(value, bigint));
  if (forms.includes(undefined)) return [{}];
  return forms.length ? [enumOf(forms)] : [];
}

/** A default that is a function is never called here, so it may be anything. */
export function schemasOfDefault(
  makeDefault: MakeDefault | undefined,
  bigint?: BigintForm,
): Schema[] {
  if (!makeDefault) return [];
  return makeDefault.isConstant ? schemasOfValues([makeDefault()], bigint) : [{}];
}

/** A default is an output value, so the input schema lists it only if it is valid input too. */
export function withDefaultValue(
  schema: Schema,
  makeDefault: MakeDefault | undefined,
  definitions: Definitions,
): Schema {
  const value = makeDefault?.isConstant ? jsonFormOf(makeDefault()) : undefined;
  const isValid = value !== undefined && admits(definitions.withEnumsInlined(schema), value);
  return isValid ? { ...schema, default: value } : schema;
}
