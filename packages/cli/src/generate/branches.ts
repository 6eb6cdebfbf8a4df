import {
  resolve,
  type Discriminator,
  type Property,
  type Schema,
  type SchemaOf,
  type Spec,
} from '../spec/model';
import { scalarOf } from './scalars';
import type { Marked } from './sides/side';

/** Whether the schema, or any branch of it, is nullable. */
export function allowsNull(spec: Spec, schema: Schema, seen = new Set<string>()): boolean {
  if (schema.nullable) return true;
  if (schema.kind === 'union') return schema.branches.some((one) => allowsNull(spec, one, seen));
  if (schema.kind !== 'ref' || seen.has(schema.name)) return false;
  return allowsNull(spec, spec.schemas.get(schema.name) as Schema, seen.add(schema.name));
}

export function isObject(spec: Spec, schema: Schema): boolean {
  const target = resolve(spec, schema);
  if (target.kind !== 'union') return target.kind === 'object';
  const isPlainObject = (branch: Schema): boolean => resolve(spec, branch).kind === 'object';
  return target.discriminator !== undefined || target.branches.every(isPlainObject);
}

/** Whether the schema, or any branch of it, allows undeclared keys. */
export function mayCopyKeys(spec: Spec, schema: Schema, seen = new Set<Schema[]>()): boolean {
  const target = resolve(spec, schema);
  if (target.kind !== 'union') return target.kind === 'object' && target.additional !== undefined;
  if (seen.has(target.branches)) return false;
  seen.add(target.branches);
  return target.branches.some((branch) => mayCopyKeys(spec, branch, seen));
}

function flatten(spec: Spec, branches: Schema[], seen: Set<Schema[]>): Schema[] {
  if (seen.has(branches)) return [];
  seen.add(branches);
  return branches.flatMap((branch) => {
    const target = resolve(spec, branch);
    if (target.kind === 'null') return [];
    const isWhole = target.kind !== 'union' || isObject(spec, branch);
    return isWhole ? [branch] : flatten(spec, target.branches, seen);
  });
}

/** The non-null branches of a union. Nested unions are flattened, unless they are all objects. */
export function branchesOf(spec: Spec, union: SchemaOf<'union'>): Schema[] {
  if (union.discriminator) return union.branches;
  const branches = flatten(spec, union.branches, new Set());
  const scalars = branches.map((branch) => scalarOf(resolve(spec, branch)));
  // An unconstrained string branch also matches date strings, so a date branch is unreachable.
  const acceptsAnyText = branches.some(
    (branch, index) => scalars[index]?.converter === 'string' && !resolve(spec, branch).limits,
  );
  const isDateText = (branch: Schema, index: number): boolean =>
    resolve(spec, branch).kind === 'string' && scalars[index]?.type === 'Date';
  return branches.filter((branch, index) => !(acceptsAnyText && isDateText(branch, index)));
}

/** Whether the schema accepts any value. A union does if one of its branches does. */
export function isUnknown(spec: Spec, schema: Schema): boolean {
  const target = resolve(spec, schema);
  if (target.kind !== 'union' || target.discriminator) return target.kind === 'unknown';
  const branches = branchesOf(spec, target);
  return !branches.length || branches.some((branch) => resolve(spec, branch).kind === 'unknown');
}

/** Infers a discriminator: a key that every branch requires, with enum values that never overlap. */
export function findDiscriminator(spec: Spec, objects: Marked[]): Discriminator | undefined {
  const branches = objects.filter(({ isUnlisted }) => !isUnlisted);
  const propertiesOf = (branch: Schema): Property[] => {
    const target = resolve(spec, branch);
    return target.kind === 'object' ? target.properties.filter(({ required }) => required) : [];
  };
  const tagsOf = (branch: Schema, key: string): string[] => {
    const property = propertiesOf(branch).find((candidate) => candidate.key === key);
    const tag = property && resolve(spec, property.schema);
    if (tag?.kind !== 'enum' || tag.nullable) return [];
    // An inline branch with several tag values would need its template repeated for each.
    return branch.kind === 'ref' || tag.values.length === 1 ? tag.values.map(String) : [];
  };
  for (const { key } of branches.slice(0, 1).flatMap(propertiesOf)) {
    const lists = branches.map((one) => tagsOf(one, key).map((tag) => [tag, one] as const));
    const cases = new Map(lists.flat());
    const isDistinct = lists.every((list) => list.length) && cases.size === lists.flat().length;
    if (isDistinct) return { key, cases };
  }
  return undefined;
}
