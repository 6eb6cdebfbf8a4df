import { compact, distinct, isEmpty, isSame, mapValues, typesOf, type Schema } from './schema';
import { admits, enumOf, isDescriptive } from './values';

export const NULL: Schema = { type: 'null' };

/** Keywords that constrain values of every type, so adding `null` to `type` would not allow it. */
const GENERAL = ['$ref', 'anyOf', 'allOf', 'oneOf', 'not', 'if', 'const'];

const allowsAll = (schema: Schema): boolean => Object.keys(schema).every(isDescriptive);

function holdsOnly(schema: Schema, ...keywords: string[]): boolean {
  const has = Object.keys(schema);
  return has.includes(keywords[0]!) && has.every((keyword) => keywords.includes(keyword));
}

function valuesOf(schema: Schema): unknown[] | undefined {
  if (isSame(schema, NULL)) return [null];
  const { enum: members } = schema;
  return holdsOnly(schema, 'enum', 'type')
    ? members?.filter((one) => admits(schema, one))
    : undefined;
}

/** Allows what any of the schemas allows, in the shortest form. */
export function union(schemas: readonly Schema[]): Schema {
  const all = distinct(schemas.flatMap((one) => (holdsOnly(one, 'anyOf') ? one.anyOf! : [one])));
  const open = all.find(allowsAll);
  if (open) return open;

  const branches = all.filter((one) => !valuesOf(one) && !isSame(one, { not: {} }));
  const values = all
    .flatMap((one) => valuesOf(one) ?? [])
    .filter((value) => !branches.some((branch) => admits(branch, value)));
  const others = values.filter((value) => value !== null);
  if (others.length) branches.push(enumOf(others));

  const [first] = branches;
  if (values.includes(null)) {
    if (branches.length === 1 && first?.type && !GENERAL.some((keyword) => keyword in first)) {
      const type = distinct([...typesOf(first), 'null']);
      return compact({ ...first, type, enum: first.enum && [...first.enum, null] });
    }
    branches.push(NULL);
  }
  return branches.length > 1 ? { anyOf: branches } : (branches[0] ?? { not: {} });
}

function commonTypes(a: Schema, b: Schema): string[] {
  if (!a.type || !b.type) return typesOf(a.type ? a : b);
  const within = (one: Schema, other: string[]): string[] =>
    typesOf(one).filter(
      (type) => other.includes(type) || (type === 'integer' && other.includes('number')),
    );
  return distinct([...within(a, typesOf(b)), ...within(b, typesOf(a))]);
}

/** Whether merging would let the keys of `other` bypass this schema's `additionalProperties`. */
function limitsKeysOf({ additionalProperties, properties = {} }: Schema, other: Schema): boolean {
  const keys = Object.keys(other.properties ?? {});
  return additionalProperties !== undefined && keys.some((key) => !Object.hasOwn(properties, key));
}

/** Merges a keyword that both schemas have. `undefined` if no single value expresses both. */
function mergeKeyword(keyword: string, a: Schema, b: Schema): unknown {
  switch (keyword) {
    case 'properties':
      return mapValues({ ...a.properties, ...b.properties }, (schema, key) =>
        Object.hasOwn(a.properties!, key) ? intersect(a.properties![key]!, schema) : schema,
      );
    case 'items':
      return intersect(a.items!, b.items!);
    case 'required':
    case 'allOf':
      return distinct<unknown>([...a[keyword]!, ...b[keyword]!]);
    case 'enum': {
      const members = a.enum!.filter((member) => admits({ enum: b.enum }, member));
      return members.length ? members : undefined;
    }
    case 'minimum':
    case 'minItems':
    case 'minLength':
      return Math.max(a[keyword]!, b[keyword]!);
    case 'maximum':
    case 'maxItems':
    case 'maxLength':
      return Math.min(a[keyword]!, b[keyword]!);
    default:
      return isDescriptive(keyword) || isSame(a[keyword], b[keyword]) ? a[keyword] : undefined;
  }
}

function mergePrefixes(a: Schema, b: Schema): Schema[] | undefined {
  const length = Math.max(a.prefixItems?.length ?? 0, b.prefixItems?.length ?? 0);
  const at = (one: Schema, index: number): Schema => one.prefixItems?.[index] ?? one.items ?? {};
  if (!length) return undefined;
  return Array.from({ length }, (_, index) => intersect(at(a, index), at(b, index)));
}

/** Describes a source value that two rules read. */
export function intersect(a: Schema, b: Schema): Schema {
  if (isEmpty(b)) return a;
  if (isEmpty(a)) return b;
  if (isSame(a, b)) return a;
  const types = commonTypes(a, b);
  // One value can suit both `string` and `integer`, though their canonical forms have none in common.
  if (a.type && b.type && types.every((type) => type === 'null')) return union([a, b]);

  const apart = { allOf: [a, b] };
  if (a.$ref || b.$ref || limitsKeysOf(a, b) || limitsKeysOf(b, a)) return apart;
  if (typeof a.items === 'boolean' || typeof b.items === 'boolean') return apart;
  const merged = { ...a, ...b };
  for (const keyword of Object.keys(a)) {
    if (!(keyword in b) || keyword === 'type' || keyword === 'prefixItems') continue;
    merged[keyword] = mergeKeyword(keyword, a, b);
    if (merged[keyword] === undefined) return apart;
  }
  const type = types.length > 1 ? types : types[0];
  const members = merged.enum?.filter((member) => !type || admits({ type }, member));
  if (members && !members.length) return union([a, b]);
  return compact({ ...merged, type, enum: members, prefixItems: mergePrefixes(a, b) });
}
