// Writes the option `docs` into schemas. One entry serves a field's input and its output, which may
// differ in type, so each of the two gets only the values and limits that fit it.
import { isObject } from '../../../engines/closures/property';
import type { Key } from '../../../errors/issue';
import { docsOf } from '../../../plan/docs';
import type { Field } from '../../../plan/fields';
import type { ObjectOptions } from '../../../plan/nodes';
import type { FieldDocs } from '../../../types/docs';
import type { Definitions } from './definitions';
import { compact, distinct, typesOf, type Schema } from './schema';
import { admits, jsonFormOf } from './values';

/** The keywords that have a meaning for one type only. */
const LIMITS: readonly (readonly [keywords: RegExp, types: readonly string[]])[] = [
  [/^(pattern|m(in|ax)Length)$/, ['string']],
  [/^(multipleOf|(exclusiveM|m)(in|ax)imum)$/, ['number', 'integer']],
  [/^(min|max|unique)Items$/, ['array']],
  [/^m(in|ax)Properties$/, ['object']],
];

/** The alternatives of a schema, with references resolved. */
function branchesOf(schema: Schema, definitions: Definitions): Schema[] {
  const [resolved] = definitions.inline(schema);
  const branches = resolved.anyOf ?? (resolved.oneOf as Schema[] | undefined) ?? [resolved];
  // One level only, since a union may refer back to itself.
  return branches.map((branch) => definitions.inline(branch)[0]);
}

/** Whether a JSON value has the schema's type, members and keys. Formats and limits are not compared. */
function fits(
  schema: Schema | boolean | undefined,
  value: unknown,
  definitions: Definitions,
): boolean {
  if (!isObject(schema)) return schema !== false;
  return branchesOf(schema, definitions).some((branch) => {
    const { type, enum: members, required, properties = {}, prefixItems, items } = branch;
    if (!admits(compact({ type, enum: members, required }), value)) return false;
    if (Array.isArray(value))
      return value.every((item, index) => fits(prefixItems?.[index] ?? items, item, definitions));
    return Object.entries(isObject(value) ? value : {}).every(([key, item]) =>
      fits(
        Object.hasOwn(properties, key) ? properties[key] : branch.additionalProperties,
        item,
        definitions,
      ),
    );
  });
}

/** The JSON forms of those values that fit the schema. */
function fitting(schema: Schema, values: readonly unknown[], definitions: Definitions): unknown[] {
  const isDay = branchesOf(schema, definitions).some(({ format }) => format === 'date');
  return values
    .map((value) => (isDay && value instanceof Date ? value.toJSON()?.split('T')[0] : value))
    .map((value) => jsonFormOf(value, 'string'))
    .filter((value) => value !== undefined && fits(schema, value, definitions));
}

function withMembers(
  schema: Schema,
  members: readonly unknown[],
  definitions: Definitions,
): Schema {
  if (isObject(schema.items))
    return { ...schema, items: withMembers(schema.items, members, definitions) };
  const kept = fitting(schema, members, definitions);
  if (!kept.length) return schema;
  const isNullable = branchesOf(schema, definitions).some((one) => typesOf(one).includes('null'));
  return { ...schema, enum: distinct(isNullable ? [...kept, null] : kept) };
}

function appliesTo(schema: Schema, keyword: string, definitions: Definitions): boolean {
  const [, types] = LIMITS.find(([keywords]) => keywords.test(keyword)) ?? [];
  const hasType = (branch: Schema): boolean =>
    !branch.type || typesOf(branch).some((type) => types!.includes(type));
  return !types || branchesOf(schema, definitions).some(hasType);
}

function withDocs(schema: Schema, docs: FieldDocs, definitions: Definitions): Schema {
  const { example, examples = [], default: initial, enum: members, ...keywords } = docs;
  const shown = fitting(schema, examples, definitions);
  const applicable = Object.entries(keywords)
    .filter(([keyword]) => appliesTo(schema, keyword, definitions))
    .map(([keyword, value]) => [keyword, jsonFormOf(value, 'string')]);
  return {
    ...(members ? withMembers(schema, members, definitions) : schema),
    ...compact({
      ...Object.fromEntries(applicable),
      default: fitting(schema, [initial], definitions)[0],
      example: fitting(schema, [example], definitions)[0],
      examples: shown.length ? shown : undefined,
    }),
  };
}

/** Changes the schema of the value at `keys`, in a schema that `nest` built. */
function changeAt(schema: Schema, keys: readonly Key[], change: (leaf: Schema) => Schema): Schema {
  const [key, ...rest] = keys;
  if (key === undefined) return change(schema);
  const { anyOf, properties, prefixItems } = schema;
  if (anyOf) return { ...schema, anyOf: anyOf.map((branch) => changeAt(branch, keys, change)) };
  if (properties && Object.hasOwn(properties, key)) {
    const changed = changeAt(properties[key]!, rest, change);
    return { ...schema, properties: { ...properties, [key]: changed } };
  }
  if (!prefixItems) return schema;
  const items = prefixItems.map((item, at) => (at === key ? changeAt(item, rest, change) : item));
  return { ...schema, prefixItems: items };
}

/** Adds the docs of a field to the value at `keys` of `schema`, or to `schema` itself. */
export function documented(
  schema: Schema,
  field: Field,
  options: ObjectOptions,
  definitions: Definitions,
  keys: readonly Key[] = [],
): Schema {
  const entry = docsOf(options, field.key);
  if (entry === undefined) return schema;
  const docs = typeof entry === 'string' ? { description: entry } : entry;
  // A client that filled in a default would overwrite the stored value.
  const shown = field.kind === 'read' && field.isPatch ? { ...docs, default: undefined } : docs;
  return changeAt(schema, keys, (leaf) => withDocs(leaf, shown, definitions));
}
