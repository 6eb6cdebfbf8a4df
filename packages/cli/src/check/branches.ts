import { resolve, type Resolved, type Schema, type Spec } from '../spec/model';

/** One alternative of a schema, after unions are flattened. */
export interface Branch {
  readonly schema: Exclude<Resolved, { kind: 'union' }>;
  /** The discriminator value that selects this branch. */
  readonly tag?: { readonly key: string; readonly value: string; readonly isOptional: boolean };
}

/** Flattens nested unions. `null` becomes a separate branch. */
export function branchesOf(
  spec: Spec,
  given: Schema,
  tag?: Branch['tag'],
  seen = new Set<Schema>(),
): Branch[] {
  if (seen.has(given)) return [];
  const schema = resolve(spec, given);
  if (schema.kind === 'null') return [{ schema }];
  const orNull: Branch[] = schema.nullable ? [{ schema: { ...schema, kind: 'null' } }] : [];
  if (schema.kind !== 'union') return [{ schema, tag }, ...orNull];

  const { key = '', cases = new Map<string, Schema>(), untagged } = schema.discriminator ?? {};
  const inside = new Set([...seen, given]);
  const tagged = [...cases].flatMap(([value, branch]) => {
    const isOptional = untagged?.includes(branch) ?? false;
    return branchesOf(spec, branch, { key, value, isOptional }, inside);
  });
  const others = schema.branches
    .filter((branch) => ![...cases.values()].includes(branch))
    .flatMap((branch) => branchesOf(spec, branch, tag, inside));
  return [...tagged, ...others, ...orNull];
}
