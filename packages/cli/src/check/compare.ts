import { resolve, type Schema, type SchemaOf, type Side, type Spec } from '../spec/model';
import { OneWay } from '../spec/one-way';
import { branchesOf, type Branch } from './branches';
import { closest, finding, type Comparison } from './comparison';
import { unguaranteedLimits } from './limits';
import type { Expectations, Expected, Form } from './expected';
import { compareList } from './lists';
import { compareObject } from './objects';
import { letThrough } from './one-way';
import { describeForms, rejectedValues, acceptsScalar } from './scalars';

/** Adds an `unchecked` finding if the mapper enforces a limit that the spec does not guarantee. */
function withLimitFindings(
  schema: Schema,
  forms: Form[],
  comparison: Comparison = { findings: [], inner: [] },
): Comparison {
  const [fewest = []] = forms
    .map((form) => unguaranteedLimits(schema, form))
    .sort((a, b) => a.length - b.length);
  const message = `the mapper needs ${fewest.join(' and ')}, which the spec does not promise`;
  if (fewest.length) comparison.findings.push({ kind: 'unchecked', message });
  return comparison;
}

/** Compares each branch of the spec's schema with the mapper's closest alternative. */
export function compare(
  spec: Spec,
  root: Schema,
  { root: expectedRoot, formsOf }: Expectations,
  { converts, side }: { converts: boolean; side?: Side },
): Comparison {
  const oneWay = new OneWay(spec.schemas, side ?? 'response');
  const done = new Map<Schema, Map<Expected, Comparison>>();

  /** Compares an object with the mapper's case for its tag or, without one, the closest case. */
  function compareCase(
    object: SchemaOf<'object'>,
    forms: Form[],
    { tag }: Branch,
    all: Branch[],
    hasOptionalParent: boolean,
  ): Comparison {
    const tagsOf = (form: Form): string[] =>
      formsOf(form.properties?.[tag?.key ?? ''] ?? {}).flatMap((one) =>
        (one.enum ?? []).map(String),
      );
    const tagged = forms.filter((form) => tag && tagsOf(form).includes(tag.value));
    const candidates = tagged.length
      ? tagged
      : forms.filter((form) => !tag || !tagsOf(form).length);
    if (tag && !candidates.length) {
      const missing = finding('type', `the mapper has no case for "${tag.value}"`);
      return { findings: [], inner: [[tag.key, missing]] };
    }

    const objects = all.map(({ schema }) => schema).filter((schema) => schema.kind === 'object');
    const elsewhere = new Set(
      objects.flatMap(({ properties }) => properties.map(({ key }) => key)),
    );
    const allowsOptional = hasOptionalParent || forms.length < objects.length;
    const context = { spec, side, oneWay, compareValue, tag, elsewhere, allowsOptional };
    const comparison = closest(candidates.map((form) => compareObject(object, form, context)));
    if (tag?.isOptional && forms.every((form) => form.required?.includes(tag.key))) {
      const message = 'optional in the spec, required by the mapper';
      comparison.inner.push([tag.key, finding('optional', message)]);
    }
    return comparison;
  }

  function compareBranch(
    branch: Branch,
    forms: Form[],
    all: Branch[],
    allowsOptional: boolean,
  ): Comparison | undefined {
    const { schema } = branch;
    const mismatch = (given: string): Comparison =>
      finding('type', `the spec has ${given}, the mapper takes ${describeForms(forms)}`);
    const ofType = (type: string): Form[] => forms.filter((form) => form.type === type);
    switch (schema.kind) {
      case 'unknown':
        return finding('unchecked', 'the spec allows any value');
      case 'null':
        return ofType('null').length
          ? undefined
          : finding('nullable', 'may be null in the spec, but not for the mapper');
      case 'enum': {
        const refused = rejectedValues(schema.values, forms, converts);
        return refused.length ? mismatch(describeForms([{ enum: refused }])) : undefined;
      }
      case 'object': {
        const objects = ofType('object');
        const hasNull = all.some((other) => other.schema.kind === 'null');
        return objects.length
          ? compareCase(schema, objects, branch, all, allowsOptional || hasNull)
          : mismatch('an object');
      }
      case 'array':
      case 'tuple': {
        const lists = ofType('array');
        return lists.length
          ? withLimitFindings(
              schema,
              lists,
              closest(lists.map((form) => compareList(schema, form, compareValue))),
            )
          : mismatch('an array');
      }
      default: {
        if (!acceptsScalar(schema, forms, converts))
          return mismatch(schema.format ? `${schema.kind} (${schema.format})` : schema.kind);
        return withLimitFindings(
          schema,
          forms.filter((form) => acceptsScalar(schema, [form], converts)),
        );
      }
    }
  }

  /** Reports `readOnly` or `writeOnly` under a condition such as `then`, which is not compared. */
  function barredByCondition(branches: Branch[]): Comparison[] {
    const conditions = branches.flatMap(({ schema }) => schema.unchecked ?? []);
    return conditions.some((condition) => oneWay.holdsBarred(condition))
      ? [finding('unchecked', `a condition in the spec makes a part of it ${oneWay.keyword}`)]
      : [];
  }

  function compareForms(schema: Schema, forms: Form[], allowsOptional: boolean): Comparison[] {
    const branches = branchesOf(spec, schema);
    const untyped = forms.filter((form) => !form.type);
    if (!untyped.length) {
      return [
        ...branches.flatMap(
          (branch) => compareBranch(branch, forms, branches, allowsOptional) ?? [],
        ),
        ...barredByCondition(branches),
      ];
    }
    // An untyped rule either copies the value, which suits any schema, or passes it to a function.
    const isCopied = untyped.every((form) => !form['x-opaque']);
    const copiesBarred = untyped.some((form) => form['x-copied']) && oneWay.holdsBarred(schema);
    if (copiesBarred && !oneWay.isBarred(schema))
      return [letThrough('it is copied whole, and a part of it is', { side, oneWay })];
    if (isCopied || branches.some((branch) => branch.schema.kind === 'unknown')) return [];
    return [finding('unchecked', 'a function reads it')];
  }

  function compareValue(schema: Schema, expected: Expected, allowsOptional = false): Comparison {
    const known = done.get(schema) ?? new Map<Expected, Comparison>();
    done.set(schema, known);
    if (known.has(expected)) return known.get(expected)!;

    const comparison: Comparison = { place: resolve(spec, schema).place, findings: [], inner: [] };
    known.set(expected, comparison);
    for (const { findings, inner } of compareForms(schema, formsOf(expected), allowsOptional)) {
      comparison.findings.push(...findings);
      comparison.inner.push(...inner);
    }
    return comparison;
  }

  return compareValue(root, expectedRoot);
}
