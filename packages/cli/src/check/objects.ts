import { resolve, type Schema, type SchemaOf, type Spec } from '../spec/model';
import { branchesOf, type Branch } from './branches';
import { EVERY, finding, type CompareValue, type Comparison } from './comparison';
import type { Expected, Form } from './expected';
import { letThrough, type Direction } from './one-way';

interface ObjectContext extends Direction {
  readonly spec: Spec;
  readonly compareValue: CompareValue;
  /** The discriminator, which the caller has already compared. */
  readonly tag: Branch['tag'];
  /** The keys that any branch of the same union declares. */
  readonly elsewhere: ReadonlySet<string>;
  readonly allowsOptional: boolean;
}

const mayBeNull = (spec: Spec, schema: Schema): boolean =>
  branchesOf(spec, schema).some((branch) => ['null', 'unknown'].includes(branch.schema.kind));

/** Findings for a key that the mapper reads but this object does not declare. */
function compareUndeclared(
  { properties, additional }: SchemaOf<'object'>,
  [key, rule]: [string, Expected],
  isNeeded: boolean,
  { compareValue, elsewhere }: ObjectContext,
): Comparison[] {
  if (additional && !properties.length) return [compareValue(additional, rule, true)];
  const asOtherKey = additional ? [compareValue(additional, rule, true)] : [];
  if (elsewhere.has(key)) {
    const message = 'only in some cases of the spec, required by the mapper';
    return isNeeded ? [finding('optional', message)] : asOtherKey;
  }
  if (isNeeded || !additional) {
    return [finding('not_in_spec', 'a rule reads it, but it is not in the spec')];
  }
  return [
    finding('unchecked', 'the spec allows other keys, but does not name this one'),
    ...asOtherKey,
  ];
}

/** Compares the declared keys, then the additional properties. */
export function compareObject(
  object: SchemaOf<'object'>,
  form: Form,
  context: ObjectContext,
): Comparison {
  const { spec, side, oneWay, compareValue, tag, allowsOptional } = context;
  const { inner }: Comparison = { findings: [], inner: [] };
  const rules = new Map(Object.entries(form.properties ?? {}));
  const rest =
    typeof form.additionalProperties === 'object' ? form.additionalProperties : undefined;

  for (const { key, required, schema } of object.properties) {
    const { readOnly, writeOnly, default: stated } = resolve(spec, schema);
    const mayStayUnread = oneWay.isBarred(schema);
    const rule = rules.get(key) ?? (mayStayUnread ? undefined : rest);
    // A key that `otherKeys` excludes has an empty schema, and does not count as read.
    if (mayStayUnread && Object.keys(rules.get(key) ?? rest ?? {}).length)
      inner.push([key, letThrough('a rule reads it, and it is', context)]);
    const isFilledIn = side === 'request' && stated !== undefined;
    const isNeeded = form.required?.includes(key);
    const isChecked = rules.delete(key) && !readOnly && !writeOnly && key !== tag?.key;
    if (isChecked && isNeeded && !required)
      inner.push([key, finding('optional', 'optional in the spec, required by the mapper')]);
    // `?` also accepts `null`, so it is justified if this value or a parent is nullable.
    if (
      isChecked &&
      !isNeeded &&
      required &&
      !allowsOptional &&
      !isFilledIn &&
      !mayBeNull(spec, schema)
    ) {
      inner.push([key, finding('optional', 'required in the spec, optional in the mapper')]);
    }
    if (rule && key !== tag?.key)
      inner.push([key, compareValue(schema, rule, !isNeeded && (allowsOptional || !required))]);
    else if (!rule && !mayStayUnread)
      inner.push([key, finding('unmapped', 'in the spec, but no rule reads it')]);
  }

  for (const [key, rule] of rules) {
    if (key === tag?.key) continue;
    const isNeeded = form.required?.includes(key) ?? false;
    for (const one of compareUndeclared(object, [key, rule], isNeeded, context))
      inner.push([key, one]);
  }
  if (object.additional && rest && oneWay.isBarred(object.additional))
    inner.push([EVERY, letThrough('a rule reads them, and they are', context)]);
  else if (object.additional && rest) inner.push([EVERY, compareValue(object.additional, rest)]);

  const hidden = finding('unchecked', 'a function gets this object, and may read any key of it');
  return { findings: form['x-opaque'] === 'function' ? hidden.findings : [], inner };
}
