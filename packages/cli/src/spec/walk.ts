import { childrenOf, type Schema, type SchemaOf, type Schemas } from './model';

/** Follows `ref`s. Unlike `resolve`, it returns the original object, which can be a map key. */
export function targetOf(schemas: Schemas, schema: Schema): Schema {
  return schema.kind === 'ref' ? targetOf(schemas, schemas.get(schema.name) as Schema) : schema;
}

function mapBranches(union: SchemaOf<'union'>, change: (branch: Schema) => Schema): Schema {
  const changed = new Map(union.branches.map((branch) => [branch, change(branch)]));
  const branches = [...changed.values()];
  if (!union.discriminator) return { ...union, branches };

  const follow = (branch: Schema): Schema => changed.get(branch) ?? change(branch);
  const { cases, untagged } = union.discriminator;
  const discriminator = {
    ...union.discriminator,
    cases: new Map([...cases].map(([tag, branch]) => [tag, follow(branch)])),
    untagged: untagged?.map(follow),
  };
  return { ...union, branches, discriminator };
}

/** Copies a schema, applying `change` to each direct child. */
export function mapChildren(schema: Schema, change: (child: Schema) => Schema): Schema {
  switch (schema.kind) {
    case 'array':
      return { ...schema, items: change(schema.items) };
    case 'tuple': {
      const items = schema.items.map((item) => change(item));
      return { ...schema, items, rest: schema.rest && change(schema.rest) };
    }
    case 'object': {
      const properties = schema.properties.map((one) => ({ ...one, schema: change(one.schema) }));
      return { ...schema, properties, additional: schema.additional && change(schema.additional) };
    }
    case 'union':
      return mapBranches(schema, change);
    default:
      return schema;
  }
}

export const mapSchemas = (
  schemas: Schemas,
  change: (schema: Schema, name: string) => Schema,
): Map<string, Schema> =>
  new Map([...schemas].map(([name, schema]) => [name, change(schema, name)]));

/** A schema and all its descendants, without following references. */
export const within = (schema: Schema): Schema[] => [
  schema,
  ...[...childrenOf(schema), ...(schema.unchecked ?? [])].flatMap(within),
];

export const referencesIn = (schema: Schema): string[] =>
  within(schema).flatMap((inner) => (inner.kind === 'ref' ? [inner.name] : []));

/** These names, and every schema that they refer to, transitively. */
export function reachedFrom(schemas: Schemas, names: Iterable<string>): Set<string> {
  const reached = new Set(names);
  for (const name of reached) {
    for (const next of referencesIn(schemas.get(name) as Schema)) reached.add(next);
  }
  return reached;
}

/** These names, and every schema that refers to one of them, transitively. */
export function leadingTo(schemas: Schemas, names: Iterable<string>): Set<string> {
  const users = new Map([...schemas.keys()].map((name) => [name, [] as string[]]));
  for (const [name, schema] of schemas) {
    for (const used of referencesIn(schema)) users.get(used)?.push(name);
  }
  const found = new Set(names);
  for (const name of found) for (const user of users.get(name) ?? []) found.add(user);
  return found;
}
