import * as core from '@remold/core';
import fc from 'fast-check';

// Strict converters accept only the form that their schema shows, and no two rules here read one key.
// So the schema of such a mapper can say exactly which sources it accepts.

/** A step, and JSON values that mostly fit it. */
interface Case {
  readonly step: never;
  readonly values: fc.Arbitrary<unknown>;
}

const noise = fc.constantFrom<unknown>(undefined, undefined, null, null, 'x', 1.5, [], {});

const caseOf = (step: unknown, good: fc.Arbitrary<unknown>): Case => ({
  step: step as never,
  values: fc.oneof({ weight: 6, arbitrary: good }, noise),
});
const at = (key: string, values: fc.Arbitrary<unknown>) =>
  values.map((value) => ({ [key]: value }));
/** For a parent on a path. One of the wrong type counts as missing, which no schema offers. */
const orNothing = (good: fc.Arbitrary<unknown>) =>
  fc.oneof({ weight: 4, arbitrary: good }, fc.constantFrom(undefined, null));
const listOf = (values: fc.Arbitrary<unknown>) => fc.array(values, { maxLength: 2 });

const leaves = fc.constantFrom(
  caseOf(core.string.strict, fc.constant('a')),
  caseOf(core.integer.strict.with({ min: 0, max: 9 }), fc.constantFrom(0, 1, 9, 10)),
  caseOf(core.boolean.strict, fc.boolean()),
  caseOf(core.oneOf.strict(['a', 1]), fc.constantFrom('a', 1, '1')),
  caseOf(core.oneOf(['a', 'b']), fc.constantFrom('a', 'b')),
);

/** A rule for `key`, and the values of that key in the source. */
function ruleOf(key: string, { step, values }: Case): fc.Arbitrary<Case> {
  const inner = orNothing(at('in', values));
  const rule = (step: unknown, values: fc.Arbitrary<unknown>) => ({ step: step as never, values });
  return fc
    .constantFrom('', '?')
    .chain((mark) =>
      fc.constantFrom(
        rule([key + mark, step], values),
        rule([key + mark, step], values),
        rule([`${key}.in${mark}`, step], inner),
        rule([`${key}[0]${mark}`, step], orNothing(listOf(values))),
        rule([`${key}[*].in${mark}`, core.each(step)], orNothing(listOf(inner))),
        rule([[`${key}.in${mark}`], core.each(step)], inner),
      ),
    );
}

const options = fc.record(
  {
    missing: fc.constant('omit'),
    unknownKeys: fc.constant('error'),
    name: fc.constant('Named'),
    description: fc.constant('Described'),
    docs: fc.constant(true),
  },
  { requiredKeys: [] },
);

const { mapped } = fc.letrec<Record<'step' | 'combined' | 'mapped', Case>>((tie) => ({
  step: fc.oneof({ maxDepth: 3 }, leaves, tie('combined'), tie('combined'), tie('mapped')),

  combined: fc.tuple(tie('step'), leaves).chain(([{ step, values }, other]) => {
    const tagged = fc.record({ type: fc.constantFrom('a', 'a', 'b', undefined), in: values });
    const cases = { a: { value: ['in', step] } } as never;
    return fc.constantFrom(
      caseOf(core.each(step), listOf(values)),
      caseOf(core.record(step), at('any', values)),
      caseOf(core.optional(step), values),
      caseOf(core.optional.strict(step), values),
      caseOf(core.withDefault.strict(step, 0), values),
      caseOf(core.nullable(step), values),
      caseOf(core.withDefault(step, 0), values),
      caseOf(
        core.lazy(() => step),
        values,
      ),
      caseOf(core.either(step, other.step), fc.oneof(values, other.values)),
      caseOf(core.variant('type', cases), tagged),
    );
  }),

  mapped: fc
    .subarray(['a', 'b', 'c'], { minLength: 1 })
    .chain((keys) =>
      fc.record(
        Object.fromEntries(keys.map((key) => [key, tie('step').chain((one) => ruleOf(key, one))])),
        { noNullPrototype: true },
      ),
    )
    .chain((rules) =>
      options.map((given) => {
        const partsOf = <Part extends keyof Case>(part: Part) =>
          Object.fromEntries(Object.entries(rules).map(([key, rule]) => [key, rule[part]]));
        const extra = fc.constantFrom(undefined, undefined, undefined, 1);
        const entries = Object.keys(rules).map((key) => [key, { title: key, examples: [1, 'a'] }]);
        const docs = given.docs && Object.fromEntries(entries);
        return caseOf(
          core.mapper(partsOf('step'), { ...given, docs } as never),
          fc.record({ ...partsOf('values'), extra }),
        );
      }),
    ),
}));

/** A random mapper that accepts only what its schema allows, with sources as parsed from JSON. */
export const exactMapping = mapped.chain(({ step, values }) =>
  fc.record({
    map: fc.constant(step as core.Mapper<unknown>),
    sources: fc
      .array(values, { minLength: 20, maxLength: 20 })
      .map((sources) => JSON.parse(JSON.stringify(sources)) as unknown[]),
  }),
);
