import { mapSubschemas, type Schema } from './schemas';

/** OpenAPI 3.0 writes `null` as a nullable object whose only member is `null`. */
function allowsOnlyNull({ type, enum: members, const: constant }: Schema): boolean {
  const hasOnlyNull = Array.isArray(members) && members.every((member) => member === null);
  return type === 'null' || constant === null || hasOnlyNull;
}

/** The schema of a value that is sent as text, which has no way to write `null`, at any depth. */
export function withoutNull(given: Schema): Schema {
  if (allowsOnlyNull(given)) return { not: {} };
  const branches = (given.anyOf as Schema[] | undefined)?.filter((one) => !allowsOnlyNull(one));
  const schema = mapSubschemas(
    branches?.length ? { ...given, anyOf: branches } : given,
    withoutNull,
  );
  if (given.not) schema.not = given.not;

  delete schema.nullable;
  for (const keyword of ['default', 'example'])
    if (schema[keyword] === null) delete schema[keyword];
  for (const keyword of ['enum', 'examples']) {
    const values = schema[keyword];
    if (Array.isArray(values)) schema[keyword] = values.filter((value) => value !== null);
  }
  if (Array.isArray(schema.type)) {
    const types = schema.type.filter((type) => type !== 'null');
    schema.type = types.length > 1 ? types : types[0];
  }

  const { anyOf, ...siblings } = schema;
  const [only, ...others] = (anyOf ?? []) as Schema[];
  if (!only || others.length) return schema;
  // OpenAPI 3.0 ignores the keywords beside a `$ref`.
  const staysApart = Object.keys(siblings).some((keyword) => only.$ref || keyword in only);
  return staysApart ? schema : { ...only, ...siblings };
}
