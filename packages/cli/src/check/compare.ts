import { resolve, type Resolved, type Schema, type SchemaOf, type Spec } from '../spec/model';
import type { Expectations, Expected, Form } from './expected';
import { describeForms, refusedValues, takesScalar } from './scalars';

export type FindingKind = 'unmapped' | 'not_in_spec' | 'optional' | 'nullable' | 'type';

/** How one value differs between spec and mapper. Recursive schemas make this a graph with cycles. */
export interface Comparison {
  /** Where the spec describes the value. */
  readonly place?: string;
  readonly findings: { readonly kind: FindingKind; readonly message: string }[];
  /** By key; a number stands for any item. */
  readonly inner: [key: string | number, comparison: Comparison][];
}

interface Branch {
  readonly schema: Exclude<Resolved, { kind: 'union' }>;
  readonly tag?: readonly [key: string, value: string];
}

const finding = (kind: FindingKind, message: string): Comparison => ({
  findings: [{ kind, message }],
  inner: [],
});
const weightOf = ({ inner }: Comparison): number =>
  inner.reduce((sum, [, { findings }]) => sum + findings.length, 0);

export function compare(
  spec: Spec,
  root: Schema,
  { root: expectedRoot, formsOf }: Expectations,
  converts: boolean,
): Comparison {
  const done = new Map<Schema, Map<Expected, Comparison>>();

  function branchesOf(given: Schema, tag?: Branch['tag'], seen = new Set<Schema>()): Branch[] {
    if (seen.has(given)) return [];
    const schema = resolve(spec, given);
    const orNull: Branch[] = schema.nullable ? [{ schema: { ...schema, kind: 'null' } }] : [];
    if (schema.kind !== 'union')
      return schema.kind === 'null' ? [{ schema }] : [{ schema, tag }, ...orNull];
    const { key = '', cases = new Map<string, Schema>() } = schema.discriminator ?? {};
    const inside = new Set([...seen, given]);
    const tagged = [...cases].flatMap(([value, branch]) =>
      branchesOf(branch, [key, value], inside),
    );
    const others = schema.branches.filter((branch) => ![...cases.values()].includes(branch));
    return [...tagged, ...others.flatMap((branch) => branchesOf(branch, tag, inside)), ...orNull];
  }

  const mayBeNull = (schema: Schema): boolean =>
    branchesOf(schema).some((branch) => ['null', 'unknown'].includes(branch.schema.kind));

  function compareObject(
    object: SchemaOf<'object'>,
    form: Form,
    { tag, elsewhere, isSoft }: { tag: Branch['tag']; elsewhere: Set<string>; isSoft: boolean },
  ): Comparison {
    const { inner }: Comparison = { findings: [], inner: [] };
    const rules = new Map(Object.entries(form.properties ?? {}));
    const rest =
      typeof form.additionalProperties === 'object' ? form.additionalProperties : undefined;

    for (const { key, required, schema } of object.properties) {
      const rule = rules.get(key) ?? rest;
      const { readOnly, writeOnly } = resolve(spec, schema);
      const isNeeded = form.required?.includes(key);
      const isChecked = rules.delete(key) && !readOnly && !writeOnly && key !== tag?.[0];
      if (isChecked && isNeeded && !required)
        inner.push([key, finding('optional', 'optional in the spec, required by the mapper')]);
      // A `?` is also how a mapper takes `null`, here or in a parent.
      if (isChecked && !isNeeded && required && !isSoft && !mayBeNull(schema)) {
        inner.push([key, finding('optional', 'required in the spec, optional in the mapper')]);
      }
      if (rule && key !== tag?.[0])
        inner.push([key, compareValue(schema, rule, !isNeeded && (isSoft || !required))]);
      else if (!rule && !writeOnly)
        inner.push([key, finding('unmapped', 'in the spec, but no rule reads it')]);
    }

    for (const [key, rule] of rules) {
      if (key === tag?.[0]) continue;
      if (object.additional) inner.push([key, compareValue(object.additional, rule, true)]);
      else if (!elsewhere.has(key))
        inner.push([key, finding('not_in_spec', 'a rule reads it, but it is not in the spec')]);
      else if (form.required?.includes(key))
        inner.push([
          key,
          finding('optional', 'only in some cases of the spec, required by the mapper'),
        ]);
    }
    if (object.additional && rest) inner.push([0, compareValue(object.additional, rest)]);
    return { findings: [], inner };
  }

  /** The mapper's case for this tag, or else the one that fits best. */
  function compareCase(
    object: SchemaOf<'object'>,
    forms: Form[],
    { tag }: Branch,
    all: Branch[],
    isSoft: boolean,
  ): Comparison {
    const tagsOf = (form: Form): string[] =>
      formsOf(form.properties?.[tag?.[0] ?? ''] ?? {}).flatMap((one) =>
        (one.enum ?? []).map(String),
      );
    const tagged = forms.filter((form) => tag && tagsOf(form).includes(tag[1]));
    const candidates = tagged.length
      ? tagged
      : forms.filter((form) => !tag || !tagsOf(form).length);
    if (!candidates.length)
      return {
        findings: [],
        inner: [[tag![0], finding('type', `the mapper has no case for "${tag![1]}"`)]],
      };

    const elsewhere = new Set(
      all.flatMap(({ schema }) =>
        schema.kind === 'object' ? schema.properties.map(({ key }) => key) : [],
      ),
    );
    const isShared = forms.length < all.filter(({ schema }) => schema.kind === 'object').length;
    return candidates
      .map((form) => compareObject(object, form, { tag, elsewhere, isSoft: isSoft || isShared }))
      .reduce((best, next) => (weightOf(next) < weightOf(best) ? next : best));
  }

  function compareBranch(
    branch: Branch,
    forms: Form[],
    all: Branch[],
    isSoft: boolean,
  ): Comparison | undefined {
    const { schema } = branch;
    const mismatch = (given: string): Comparison =>
      finding('type', `the spec has ${given}, the mapper takes ${describeForms(forms)}`);
    const ofType = (type: string): Form[] => forms.filter((form) => form.type === type);
    switch (schema.kind) {
      case 'unknown':
        return undefined;
      case 'null':
        return ofType('null').length
          ? undefined
          : finding('nullable', 'may be null in the spec, but not for the mapper');
      case 'enum': {
        const refused = refusedValues(schema.values, forms, converts);
        return refused.length ? mismatch(describeForms([{ enum: refused }])) : undefined;
      }
      case 'object': {
        const objects = ofType('object');
        const hasNull = all.some((other) => other.schema.kind === 'null');
        return objects.length
          ? compareCase(schema, objects, branch, all, isSoft || hasNull)
          : mismatch('an object');
      }
      case 'array':
      case 'tuple': {
        const lists = ofType('array');
        if (!lists.length) return mismatch('an array');
        const itemsOf = (index: number): Expected[] =>
          lists.map((list) => list.prefixItems?.[index] ?? list.items ?? {});
        const items = [schema.items].flat().map((item, index): [number, Comparison] => {
          const options = itemsOf(index);
          return [0, compareValue(item, options.length > 1 ? { anyOf: options } : options[0]!)];
        });
        return { findings: [], inner: items };
      }
      default:
        return takesScalar(schema, forms, converts)
          ? undefined
          : mismatch(schema.format ? `${schema.kind} (${schema.format})` : schema.kind);
    }
  }

  /** `isSoft`: a parent may be missing or `null`, so a path through it has to be optional. */
  function compareValue(schema: Schema, expected: Expected, isSoft = false): Comparison {
    const known = done.get(schema) ?? new Map<Expected, Comparison>();
    done.set(schema, known);
    if (known.has(expected)) return known.get(expected)!;

    const comparison: Comparison = { place: resolve(spec, schema).place, findings: [], inner: [] };
    known.set(expected, comparison);
    const forms = formsOf(expected);
    const branches = forms.some((form) => !form.type) ? [] : branchesOf(schema);
    for (const branch of branches) {
      const { findings = [], inner = [] } = compareBranch(branch, forms, branches, isSoft) ?? {};
      comparison.findings.push(...findings);
      comparison.inner.push(...inner);
    }
    return comparison;
  }

  return compareValue(root, expectedRoot);
}
