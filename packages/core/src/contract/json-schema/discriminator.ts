import type { MarkedSchema } from './parts/cases';
import type { Definitions } from './parts/definitions';
import { nest } from './parts/paths';
import { compact, distinct, isSame, type Schema } from './parts/schema';
import { enumOf } from './parts/values';

const withoutTags = (branch: MarkedSchema): Schema =>
  compact({ ...branch, 'x-remold-tags': undefined });

const pascalCase = (text: string): string =>
  text.replace(/(?:^|[^a-z\d]+)([a-z\d])/gi, (_, first: string) => first.toUpperCase());

/** The schema, and all that it includes through `$ref` and `allOf`. */
function partsOf(schema: Schema, definitions: Definitions): Schema[] {
  const parts = new Set([schema]);
  for (const part of parts) {
    for (const next of [definitions.inline(part)[0], ...(part.allOf ?? [])]) parts.add(next);
  }
  return [...parts];
}

/** The values that a case allows at `key`, if it requires the key and they are all text. */
function tagsOf(branch: MarkedSchema, key: string, definitions: Definitions): string[] | undefined {
  const parts = partsOf(branch, definitions);
  const isObject =
    parts.some(({ type }) => type === 'object') && !parts.some((one) => one.nullable);
  if (!isObject || !parts.some(({ required }) => required?.includes(key))) return undefined;

  const limits = parts.flatMap(({ properties = {} }) =>
    Object.hasOwn(properties, key) ? partsOf(properties[key]!, definitions) : [],
  );
  if (limits.some(({ nullable }) => nullable)) return undefined;
  const known = branch['x-remold-tags'] ?? {};
  const lists = limits.flatMap((one) =>
    'const' in one ? [[one.const]] : one.enum ? [one.enum] : [],
  );
  if (Object.hasOwn(known, key)) lists.push([known[key]]);
  const tags = lists[0]?.filter((tag) => lists.every((list) => list.includes(tag)));
  return tags?.length && tags.every((tag) => typeof tag === 'string') ? tags : undefined;
}

/** A key that tells all the cases apart, with the tags of each case. */
function findTags(
  branches: readonly MarkedSchema[],
  preferred: string | undefined,
  definitions: Definitions,
): { key: string; tags: string[][] } | undefined {
  const [first = {}, second] = branches;
  const keys = [
    ...Object.keys(first['x-remold-tags'] ?? {}),
    ...(preferred === undefined ? [] : [preferred]),
    // Any enum would tell a single case apart.
    ...(second ? partsOf(first, definitions).flatMap(({ required = [] }) => required) : []),
  ];
  for (const key of new Set(keys)) {
    const tags = branches.map((branch) => tagsOf(branch, key, definitions));
    if (!tags.length || !tags.every((list) => list !== undefined)) continue;
    if (new Set(tags.flat()).size === tags.flat().length) return { key, tags };
  }
  return undefined;
}

/** A `$ref` to a definition that lists the tags in its own `properties`, where validators look. */
function referTo(
  branch: Schema,
  key: string,
  tags: string[],
  name: string,
  definitions: Definitions,
): Schema {
  const { $ref, allOf = [], ...own } = branch;
  const tagged = nest([key], enumOf(tags), false);
  const bases = [...($ref ? [{ $ref }] : []), ...allOf].filter((part) => !isSame(part, tagged));

  const [base] = bases;
  if (base?.$ref && bases.length === 1 && !Object.keys(own).length) {
    const [{ properties, required }, siblings] = definitions.inline(base);
    const listsTags = required?.includes(key) && isSame(properties?.[key]?.enum, tags);
    if (listsTags && isSame(siblings, {})) return base;
  }
  return definitions.define(
    name,
    compact({
      ...own,
      type: 'object',
      allOf: bases.length ? bases : undefined,
      properties: { ...own.properties, [key]: { ...own.properties?.[key], ...enumOf(tags) } },
      required: distinct([...(own.required ?? []), key]),
    }),
  );
}

/**
 * Gives a variant's schema an OpenAPI `discriminator`, if one required text tells its cases apart.
 * It runs after the whole plan is described, as a recursive case has no definition before that.
 */
export function withDiscriminator(marked: MarkedSchema, definitions: Definitions): Schema {
  const { 'x-remold-variant': variant, anyOf: branches, ...rest } = marked;
  if (!variant) return marked;
  const isAnnotatedByHand = !branches || 'discriminator' in rest || 'oneOf' in rest;
  const found = isAnnotatedByHand ? undefined : findTags(branches, variant.key, definitions);
  if (!found) return compact({ ...rest, anyOf: branches && distinct(branches.map(withoutTags)) });

  const { key, tags } = found;
  const oneOf = tags.map((own, index) => {
    const name = (variant.owner ?? pascalCase(key)) + pascalCase(own[0]!);
    return referTo(withoutTags(branches![index]!), key, own, name, definitions);
  });
  const mapping = Object.fromEntries(
    tags.flatMap((own, index) => own.map((tag) => [tag, oneOf[index]!.$ref])),
  );
  return { ...rest, type: 'object', oneOf, discriminator: { propertyName: key, mapping } };
}
