import {
  resolve,
  type Literal,
  type Schema,
  type SchemaOf,
  type Spec,
  type Schemas,
} from '../../spec/model';
import { mapChildren, mapSchemas, targetOf, within } from '../../spec/walk';
import { branchesOf, findDiscriminator, isObject } from '../branches';
import { scalarOf } from '../scalars';
import type { Marked } from './side';

/** The branches, with each nested union replaced by its own. */
function leavesOf(schemas: Schemas, branches: Schema[]): Schema[] {
  const reached = new Set(branches.map((branch) => targetOf(schemas, branch)));
  for (const one of reached) {
    if (one.kind === 'union')
      for (const inner of one.branches) reached.add(targetOf(schemas, inner));
  }
  return [...reached].filter(({ kind }) => kind !== 'union');
}

/** The enums that distinguish these objects: under the same key, two have no member in common. */
function distinguishingEnums({ schemas }: Spec, objects: Schema[]): Schema[] {
  const byKey = new Map<string, SchemaOf<'enum'>[]>();
  for (const object of leavesOf(schemas, objects)) {
    for (const { key, schema } of object.kind === 'object' ? object.properties : []) {
      const target = targetOf(schemas, schema);
      if (target.kind === 'enum') byKey.set(key, [...(byKey.get(key) ?? []), target]);
    }
  }
  return [...byKey.values()].flatMap((enums) =>
    enums.filter(({ values }) =>
      enums.some((other) => !other.values.some((value) => values.includes(value))),
    ),
  );
}

/** The schemas in a union that must stay closed, or they would match another branch's values. */
function closedIn(spec: Spec, union: SchemaOf<'union'>): Schema[] {
  const branches = branchesOf(spec, union);
  const objects = branches.filter((branch) => isObject(spec, branch));
  const targets = branches.map((branch) => targetOf(spec.schemas, branch));
  const hasFormat = targets.some((target) => scalarOf(target) && !scalarOf(target)?.isPlain);
  const hasRivals = !union.discriminator && objects.length > 1;
  return [
    ...distinguishingEnums(spec, objects),
    ...targets.filter(({ kind }) => (kind === 'enum' ? hasFormat : kind === 'union' && hasRivals)),
  ];
}

function openEnum(schema: SchemaOf<'enum'>): Marked {
  const { values, ...notes } = schema;
  const ofType = (type: string): Literal[] => values.filter((value) => typeof value === type);
  const [texts, numbers, flags] = [ofType('string'), ofType('number'), ofType('boolean')];
  if (!texts.length && !numbers.length) return schema;

  const { place, titles } = schema;
  const inner = { place, titles, nullable: false };
  const branches: Marked[] = [];
  if (texts.length) branches.push({ ...inner, kind: 'string', members: texts });
  if (numbers.length) branches.push({ ...inner, kind: 'number', members: numbers });
  if (flags.length) branches.push({ ...inner, kind: 'enum', values: flags });
  if (branches.length > 1) return { ...notes, kind: 'union', branches, inclusive: false };
  return { ...notes, ...(branches[0] as Marked), nullable: schema.nullable };
}

/** A fallback branch for unlisted tags. Its shape is unknown, so it copies all keys. */
function unlistedBranches(spec: Spec, union: SchemaOf<'union'>): Marked[] {
  const objects = branchesOf(spec, union).filter((branch) => isObject(spec, branch));
  const tag = union.discriminator ?? (objects.length > 1 && findDiscriminator(spec, objects));
  if (!tag) return [];
  const isNumeric = leavesOf(spec.schemas, objects).every((object) => {
    const property = object.kind === 'object' && object.properties.find((p) => p.key === tag.key);
    const value = property ? resolve(spec, property.schema) : undefined;
    if (value?.kind === 'enum') return value.values.every((one) => typeof one === 'number');
    return value?.kind === 'integer' || value?.kind === 'number';
  });
  if ([...tag.cases.keys()].every((value) => value === 'true' || value === 'false')) return [];

  const notes = { place: union.place, nullable: false };
  const description = 'A value that the spec does not list.';
  const schema: Marked = { ...notes, description, kind: isNumeric ? 'number' : 'string' };
  const properties = [{ key: tag.key, required: true, schema: { ...schema, members: [] } }];
  const additional: Schema = { ...notes, kind: 'unknown' };
  return [{ ...notes, kind: 'object', properties, additional, isUnlisted: true }];
}

/** Makes enums and discriminators accept values that the spec does not list. */
export function openEnums(spec: Spec): Schemas {
  const unions = [...spec.schemas.values()].flatMap(within).filter((one) => one.kind === 'union');
  const closed = new Set(unions.flatMap((union) => closedIn(spec, union)));

  const open = (schema: Schema): Schema => {
    const opened = mapChildren(schema, open);
    if (closed.has(schema)) return opened;
    if (schema.kind === 'enum') return openEnum(schema);
    if (schema.kind !== 'union' || opened.kind !== 'union') return opened;
    return { ...opened, branches: [...opened.branches, ...unlistedBranches(spec, schema)] };
  };
  return mapSchemas(spec.schemas, open);
}
