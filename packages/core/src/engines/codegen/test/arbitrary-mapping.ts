import { inspect } from 'node:util';
import * as core from '@remold/core';
import fc from 'fast-check';

/** Each function of a template writes its calls here. `aroundLeaf` may change each innermost step, and `aroundRule` each rule. */
type Log = unknown[] & {
  aroundLeaf?: (step: unknown) => unknown;
  aroundRule?: (rule: never) => unknown;
};

/** Builds a part of a template. */
type Build<Part = never> = (log: Log) => Part;

/** A part of a template, and values that mostly fit it. */
interface Case {
  readonly build: Build<unknown>;
  readonly values: fc.Arbitrary<unknown>;
}

const ODD_KEYS = [
  '__proto__',
  'constructor',
  'then',
  '0',
  '',
  '"]; throw 1; //',
  '\\',
  '\u2028',
  '${x}`',
  '+1',
];
const key = fc.oneof(
  { weight: 3, arbitrary: fc.constantFrom(...'abcde') },
  fc.constantFrom(...ODD_KEYS),
);
const quoted = (name: string) => `["${name.replace(/["\\]/g, '\\$&')}"]`;

const noise = fc.constantFrom<unknown>(
  undefined,
  null,
  '',
  ' ',
  'x',
  '7',
  -0,
  1.5,
  NaN,
  true,
  [],
  [1, 'x'],
  {},
  new Set(['1']),
  Promise.resolve(),
  Symbol('odd'),
);
const mostly = (good: fc.Arbitrary<unknown>) => fc.oneof({ weight: 7, arbitrary: good }, noise);
const orNothing = (good: fc.Arbitrary<unknown>) =>
  fc.oneof(good, good, fc.constantFrom(undefined, null));

const leaf = (build: Build<unknown>, ...values: unknown[]): Case => ({
  build: (log) => (log.aroundLeaf ? log.aroundLeaf(build(log)) : build(log)),
  values: mostly(fc.constantFrom(...values)),
});

const logged =
  (name: string, call: (...values: unknown[]) => unknown): Build<unknown> =>
  (log) =>
  (...values: unknown[]) => {
    log.push([
      name,
      inspect(
        values.filter((value) => !Object(value).signal),
        { depth: null },
      ),
    ]);
    return call(...values);
  };

const isScalar = (value: unknown) => ['string', 'number', 'boolean'].includes(typeof value);

const throwIfText = (value: unknown) => {
  if (typeof value === 'string') throw new Error('text');
  return value;
};

const leaves = fc.constantFrom(
  leaf(() => core.string, 'a', 1),
  leaf(() => core.integer.with({ min: 0, max: 9 }), 1, '2', 9, 10),
  leaf(() => core.number.strict, 1.5, 0),
  leaf(() => core.number.with({ above: 0, below: 2, multipleOf: 0.25 }), 0.5, '1.25', 0.3, 2),
  leaf(() => core.string.with({ trim: true, case: 'lower', min: 2, max: 3 }), 'abc', ' AB', '😀'),
  leaf(() => core.decimal, '19.90', '-0.0', 1e-7),
  leaf(() => core.boolean, true, 'no'),
  leaf(() => core.date, '2026-01-02T03:04:05Z', '2026-01-02'),
  leaf(
    () => core.date.with({ min: '2026-01-02', max: '2026-01-03' }),
    '2026-01-02T03:04:05Z',
    '2026-01-04T00:00:00Z',
  ),
  leaf(
    () => core.uuid.with({ version: 7 }),
    '0193F1C2-7B3A-7C11-9D4E-5A6B7C8D9E0F',
    '0193f1c2-7b3a-4c11-9d4e-5a6b7c8d9e0f',
  ),
  leaf(() => core.oneOf.strict(['a', 0]), 'a', 'A', 0),
  leaf(() => core.json, '[1]', 'null', '{"a":1}'),
  leaf(() => core.oneOf(['a', 0, true]), 'a', 'A', 0, true),
  leaf(() => core.oneOf(['a'], { fallback: undefined }), 'a', 'b'),
  leaf(() => core.lookup({ a: undefined, b: null }), 'a', 'b'),
  leaf(() => core.file({ maxSize: 2 }), new File(['ab'], 'a.txt'), new Blob(['abc'])),
  leaf(() => core.join('-'), ['a', null, 1]),
  leaf(logged('step', throwIfText), 1, null, {}),
  leaf(
    logged('nothing', () => undefined),
    1,
  ),
  leaf((log) => core.check(logged('check', Boolean)(log) as never, 'is falsy'), 1, 'a'),
);

const wrap = (
  inner: Case,
  around: (step: never, log: unknown[]) => unknown,
  values = inner.values,
): Case => ({
  build: (log) => around(inner.build(log) as never, log),
  values,
});

const options = fc.record(
  {
    missing: fc.constant('omit'),
    absent: fc.constantFrom('null', 'undefined'),
    unknownKeys: fc.constantFrom('error', 'callback'),
    convert: fc.constant(false),
    redact: fc.constant(true),
    name: fc.constant('Named'),
    description: fc.constant('Described'),
    docs: fc.constant(true),
    into: fc.constant(class Model {}),
  },
  { requiredKeys: [] },
);

/** A rule, and the entries that it puts into the source. */
function ruleOf(
  name: string,
  step: fc.Arbitrary<Case>,
  template: fc.Arbitrary<Case>,
): fc.Arbitrary<Case> {
  const at = (from: string, values: fc.Arbitrary<unknown>) =>
    values.map((value) => ({ [from]: value }));
  const list = (values: fc.Arbitrary<unknown>) =>
    mostly(fc.array(mostly(values), { maxLength: 3 }));
  const plain = fc
    .tuple(step, key, key, fc.constantFrom('', '', '?'))
    .chain(([inner, first, second, mark]) => {
      const [one, two] = [quoted(first), quoted(second)];
      const items = at(first, list(at(second, inner.values)));
      return fc.constantFrom(
        wrap(inner, (s) => core.pipe(s), at(name, inner.values)),
        wrap(inner, (s) => core.otherKeys(s, { except: [second] }), at(first, inner.values)),
        wrap(inner, () => one + mark, at(first, inner.values)),
        wrap(inner, (s) => [one + mark, s], at(first, inner.values)),
        wrap(inner, (s) => [one + two + mark, s], at(first, mostly(at(second, inner.values)))),
        wrap(inner, (s) => [`${one}[-1]${mark}`, s], at(first, list(inner.values))),
        wrap(inner, (s) => [`${one}[*]${two}${mark}`, core.each(s)], items),
        wrap(inner, () => `${one}${mark}[*]${two}`, items),
        wrap(
          inner,
          (s) => [[one, two + mark], core.each(s)],
          fc.tuple(inner.values, inner.values).map(([a, b]) => ({ [first]: a, [second]: b })),
        ),
      );
    });
  const computed = fc
    .tuple(fc.constantFrom(1, undefined, 'throws'), fc.boolean(), fc.constantFrom(undefined, []))
    .map(([value, hasDefault, needs]): Case => ({
      build: (log) =>
        core.computed(
          logged('computed', () => throwIfText(value))(log) as never,
          hasDefault ? { default: 0, needs } : { needs },
        ),
      values: fc.constant({}),
    }));
  const rule = fc.oneof({ weight: 8, arbitrary: plain }, computed, template);
  const guarded = fc
    .tuple(rule, fc.constantFrom(true, false, 'throws'))
    .map(([inner, answer]) =>
      wrap(inner, (r, log) =>
        core.visibleIf(logged('visible', () => throwIfText(answer))(log) as never, r),
      ),
    );
  return fc
    .oneof({ weight: 5, arbitrary: rule }, guarded)
    .map((inner) => wrap(inner, (r, log: Log) => log.aroundRule?.(r) ?? r));
}

const { mapped } = fc.letrec<Record<'step' | 'template' | 'mapped' | 'combined', Case>>((tie) => ({
  step: fc.oneof(
    { maxDepth: 3, depthIdentifier: 'plan' },
    leaves,
    leaves,
    tie('combined'),
    tie('combined'),
    tie('mapped'),
    tie('template'),
  ),

  combined: fc.tuple(tie('step'), leaves).chain(([a, b]) => {
    const tagged = a.values.map((value) => ({ ...Object(value), type: 'a' }));
    return fc.constantFrom(
      wrap(a, (s) => core.each(s), mostly(fc.array(a.values, { maxLength: 3 }))),
      wrap(
        a,
        (s) => core.each(s, { min: 1, max: 2, unique: true }),
        mostly(fc.array(a.values, { maxLength: 3 })),
      ),
      wrap(
        a,
        (s) => core.split(',', s, { max: 3 }),
        mostly(fc.array(a.values, { maxLength: 3 })).chain((items) =>
          fc.constantFrom(items, Array.isArray(items) ? items.filter(isScalar).join() : '1,2'),
        ),
      ),
      wrap(a, core.record, mostly(fc.dictionary(key, a.values, { maxKeys: 2 }))),
      wrap(
        a,
        (s, log) => core.tuple([s, b.build(log) as never], { min: 1 }),
        mostly(fc.oneof(fc.tuple(a.values), fc.tuple(a.values, b.values))),
      ),
      wrap(
        a,
        (s, log) => core.tuple([b.build(log) as never], { rest: s }),
        mostly(fc.tuple(b.values, a.values, a.values)),
      ),
      wrap(a, core.optional, orNothing(a.values)),
      wrap(a, core.optional.strict, orNothing(a.values)),
      wrap(a, (s) => core.withDefault.strict(s, 0), orNothing(a.values)),
      wrap(a, core.nullable, orNothing(a.values)),
      wrap(
        a,
        (s, log) => core.withDefault(s, logged('default', () => 0)(log)),
        orNothing(a.values),
      ),
      wrap(a, (s) => core.fallback(s, 'fallback')),
      wrap(a, (s) => core.lazy(() => s)),
      wrap(a, (s, log) => core.pipe(s, b.build(log) as never)),
      wrap(a, (s, log) => core.either(s, b.build(log) as never), fc.oneof(a.values, b.values)),
      wrap(a, (s) => core.variant('type', { a: s }), mostly(tagged)),
      wrap(
        a,
        (s, log) => core.when('type', 'a', s, b.build(log) as never),
        fc.oneof(tagged, b.values),
      ),
    );
  }),

  template: fc.uniqueArray(key, { maxLength: 4 }).chain((names) => {
    const nested = fc.oneof(
      { maxDepth: 2, depthIdentifier: 'plan' },
      fc.constant({ build: () => ({}), values: fc.constant({}) }),
      tie('template'),
    );
    return fc
      .tuple(...names.map((name) => ruleOf(name, tie('step'), nested)))
      .map((rules): Case => ({
        build: (log) =>
          Object.fromEntries(rules.map((rule, index) => [names[index], rule.build(log)])),
        values: mostly(
          fc
            .tuple(...rules.map((rule) => rule.values))
            .map((parts) =>
              Object.fromEntries(parts.flatMap((part) => Object.entries(Object(part)))),
            ),
        ),
      }));
  }),

  mapped: fc
    .tuple(tie('template'), options, fc.option(key), fc.nat(2))
    .map(([template, given, added, needed]) =>
      wrap(template, (rules, log) => {
        const unknownKeys =
          given.unknownKeys === 'callback' ? logged('unknown', () => 0)(log) : given.unknownKeys;
        const needs = needed ? Object.keys(rules as object).slice(0, needed) : undefined;
        const declaring = core.computed(logged('declaring', () => 1)(log) as never, { needs });
        const all = needed === 2 ? { ...(rules as object), declaring } : rules;
        const entries = Object.keys(all as object).map((key) => [key, { title: key, example: 1 }]);
        const docs = given.docs && Object.fromEntries(entries);
        const map = core.mapper(all, {
          ...given,
          unknownKeys,
          docs,
        } as never) as core.Mapper<unknown>;
        return added === null
          ? map
          : map
              .compute({ [added]: logged('added', () => undefined)(log) as never }, {
                needs,
              } as never)
              .withContext(added);
      }),
    ),
}));

/** A random mapper, to be built any number of times, with sources for it. */
export const arbitraryMapping = mapped.chain(({ build, values }) =>
  fc.record({
    build: fc.constant(build as Build<core.Mapper<unknown>>),
    sources: fc.array(values, { minLength: 6, maxLength: 6 }),
  }),
);
