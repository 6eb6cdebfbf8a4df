import {
  resolve,
  type Property,
  type Schema,
  type SchemaOf,
  type Spec,
  type Schemas,
  type Side,
} from '../../spec/model';
import { mapChildren, mapSchemas, targetOf, within } from '../../spec/walk';
import { branchesOf } from '../branches';
import { scalarOf } from '../scalars';
import type { Marked, MarkedProperty } from './side';

/** Whether a union must parse strings: query and form values are text, which strict steps reject. */
function needsToReadText(spec: Spec, union: SchemaOf<'union'>): boolean {
  const targets = branchesOf(spec, union).map((branch) => resolve(spec, branch));
  const scalars = targets.filter((target) => target.kind === 'enum' || scalarOf(target));
  const acceptsAnyText = scalars.some(
    (one) => scalarOf(one)?.converter === 'string' && !one.limits,
  );
  const hasNumber = scalars.some(({ kind }) => kind !== 'enum' && kind !== 'string');
  return scalars.length > 1 && hasNumber && !acceptsAnyText;
}

/** Discriminator properties that their branch requires, but that the union allows to be missing. */
function defaultedTags({ schemas }: Spec): Set<Property> {
  const tags = new Set<Property>();
  for (const union of [...schemas.values()].flatMap(within)) {
    if (union.kind !== 'union' || !union.discriminator) continue;
    const { key, untagged = [] } = union.discriminator;
    for (const branch of untagged.map((one) => targetOf(schemas, one))) {
      const tag = branch.kind === 'object' && branch.properties.find((one) => one.key === key);
      if (tag && tag.required) tags.add(tag);
    }
  }
  return tags;
}

/** Keeps only the limits and defaults that apply to one side, and moves defaults onto properties. */
export function settleLimitsAndDefaults(spec: Spec, side: Side, hasLimits: boolean): Schemas {
  const tags = defaultedTags(spec);
  const withDefault = (property: MarkedProperty): MarkedProperty => {
    if (side === 'response' && !tags.has(property)) return property;
    const value = resolve(spec, property.schema).default;
    return value === undefined ? property : { ...property, default: value };
  };

  const settle = (written: Schema): Schema => {
    // Limits cannot be added to a referenced scalar mapper, so inline its schema.
    const isNarrowed = hasLimits && written.limits && scalarOf(resolve(spec, written));
    const { description, deprecated } = written;
    let schema: Marked = isNarrowed
      ? { ...resolve(spec, written), description, deprecated }
      : written;
    if (schema.kind === 'object') {
      schema = { ...schema, properties: schema.properties.map(withDefault) };
    }
    if (side === 'request' && schema.kind === 'union' && needsToReadText(spec, schema)) {
      schema = { ...schema, readsText: true };
    }
    const limits = hasLimits ? schema.limits : undefined;
    return { ...mapChildren(schema, settle), limits, default: undefined };
  };
  return mapSchemas(spec.schemas, settle);
}
