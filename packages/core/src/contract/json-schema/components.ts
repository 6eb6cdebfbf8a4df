import { withDiscriminator } from './discriminator';
import type { Definitions } from './parts/definitions';
import { mapSubschemas, type Schema } from './parts/schema';
import { admits } from './parts/values';

/** A default that is a member of a named enum needs no branch beside the reference to that enum. */
function withoutRepeatedMembers(schema: Schema, definitions: Definitions): Schema {
  const { anyOf = [], ...rest } = schema;
  const named = anyOf.filter(({ $ref }) => $ref).map((one) => definitions.withEnumsInlined(one));
  const kept = anyOf.filter(
    (branch) => !branch.enum?.every((member) => named.some((one) => admits(one, member))),
  );
  if (kept.length === anyOf.length) return schema;
  return kept.length === 1 ? { ...kept[0], ...rest } : { ...rest, anyOf: kept };
}

/** The last step of the option `components`, for the root and for each definition. */
export function asComponent(schema: Schema, definitions: Definitions): Schema {
  const inner = mapSubschemas(schema, (part) => asComponent(part, definitions));
  return withoutRepeatedMembers(withDiscriminator(inner, definitions), definitions);
}
