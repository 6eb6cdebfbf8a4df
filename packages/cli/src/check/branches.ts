import { resolve, type Resolved, type Schema, type Spec } from '../spec/model';

/** One alternative of a schema, after unions are flattened. */
export interface Branch {
  readonly schema: Exclude<Resolved, { kind: 'union' }>;
  /** The discriminator value that selects this branch. */
  readonly tag?: { readonly key: string; readonly value: string; readonly isOptional: boolean };
}

/** Whether a branch of a nested union can have this value of the outer discriminator. */
function acceptsTag(spec: Spec, { schema, tag }: Branch, key: string, value: string): boolean {
  if (tag?.key === key && tag.value !== value) return false;
  const property = schema.kind === 'object' && schema.properties.find((one) => one.key === key);
  const listed = property ? resolve(spec, property.schema) : undefined;
  return listed?.kind !== 'enum' || listed.values.map(String).includes(value);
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
    const inner = branchesOf(spec, branch, { key, value, isOptional }, inside);
    const isNested = resolve(spec, branch).kind === 'union';
    return isNested ? inner.filter((one) => acceptsTag(spec, one, key, value)) : inner;
  });
  const others = schema.branches
    .filter((branch) => ![...cases.values()].includes(branch))
    .flatMap((branch) => branchesOf(spec, branch, tag, inside));
  return [...tagged, ...others, ...orNull];
}
