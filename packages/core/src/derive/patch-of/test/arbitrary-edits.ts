import * as core from '@remold/core';
import fc from 'fast-check';

/** A step that can be undone, and source values that it accepts. */
type Case = readonly [step: never, values: fc.Arbitrary<unknown>];

/** Source values that only a fallback accepts. */
export const UNKNOWN = ['unheard', 'junk'];

const of = (step: unknown, values: fc.Arbitrary<unknown>): Case => [step as never, values];
const among = (step: unknown, ...values: unknown[]): Case => of(step, fc.constantFrom(...values));
const isEmpty = (value: unknown): boolean => value === undefined;

const leaves = fc.constantFrom(
  among(core.string, 'a', '', 1),
  among(core.integer.with({ min: 0 }), 1, '2'),
  among(core.number.with({ decimal: ',' }), '1,5', 2),
  among(core.boolean, true, 'no'),
  among(core.bigint, '9007199254740993', 1),
  among(core.decimal, '19.90', 1),
  among(core.base64, new Uint8Array([1]), new Uint8Array([1, 2])),
  among(core.date, '2026-01-02', '2026-01-02T03:04:05.678+01:00'),
  among(core.date.with({ epoch: 'seconds' }), 1, 1767312000),
  among(core.dateOnly, '2026/01/02', '2026-03-04'),
  among(core.lookup({ 1: 'one', B: false, C: 3n }), 1, 'B', 'C'),
  among(core.lookup({ A: 'on', B: 'off' }, { fallback: 'other' }), 'A', 'B', 'unheard'),
  among(core.oneOf(['open', 'shut'], { fallback: 'other' }), 'OPEN', 'shut', 'unheard'),
  among(core.fallback(core.date, 'never'), '2026-01-02', '2026-01-03', 'junk'),
  among(core.withDefault(core.integer, 5), 1, null),
  among(core.split(',', core.integer), '', '1,2'),
  among(core.either(core.integer, core.date), 1, '2', '2026-01-02'),
  among(core.pipe(core.json, core.each(core.date)), '[]', '["2026-01-02"]'),
  among(
    core.codec(
      core.pipe(core.integer, (count) => [count]),
      ([count]) => count,
    ),
    1,
    2,
  ),
);

function ruleOf([step, values]: Case, key: string, form: number): Case {
  const at = (place: (value: unknown) => object) => values.map(place);
  const own = at((value) => ({ [key]: value }));
  return [
    of([key, step], own),
    of(
      [`shared.${key}`, step],
      at((value) => ({ shared: { [key]: value } })),
    ),
    of(
      [`${key}?.inner`, step],
      fc.oneof(
        at((inner) => ({ [key]: { inner, unread: 1 } })),
        fc.constant({}),
      ),
    ),
    of(
      [`${key}[*].inner`, core.each(step)],
      fc
        .array(values, { maxLength: 2 })
        .map((list) => ({ [key]: list.map((inner) => ({ inner })) })),
    ),
    of({ nested: [key, step], kind: core.constant('nested') }, own),
    of(
      core.visibleIf(() => true, [key, step]),
      own,
    ),
    of(
      [key, core.optional.strict(step)],
      fc.oneof(
        at((value) => (value === null ? {} : { [key]: value })),
        fc.constant({}),
      ),
    ),
    of(
      [core.firstOf(`${key}_new`, key), step],
      fc.oneof(
        own,
        at((value) => ({ [`${key}_new`]: value })),
      ),
    ),
  ][form]!;
}

const { template } = fc.letrec<Record<'step' | 'combined' | 'template', Case>>((tie) => ({
  step: fc.oneof({ maxDepth: 3 }, leaves, tie('template'), tie('combined')),
  combined: tie('step').chain(([step, values]) => {
    const present = values.filter((value) => !isEmpty(value));
    const tagged = (type: string, key: string) => values.map((value) => ({ type, [key]: value }));
    const cases = fc.oneof(tagged('a', 'left'), tagged('b', 'right'));
    return fc.constantFrom(
      of(core.each(step), fc.array(present, { maxLength: 2 })),
      of(core.tuple([step, core.string]), fc.tuple(present, fc.constantFrom('a', 'b'))),
      of(
        core.record(step),
        fc.dictionary(fc.constantFrom('a', 'b', '__proto__'), present, { noNullPrototype: true }),
      ),
      of(core.optional(step), fc.option(values)),
      of(
        core.lazy(() => step),
        values,
      ),
      of(
        { held: core.nullable(core.string), inner: ['inner', step] },
        fc.record({ held: fc.constantFrom(null, 'a'), inner: values }, { noNullPrototype: true }),
      ),
      of(
        { id: core.integer, rest: core.otherKeys(step) },
        fc.dictionary(fc.constantFrom('a', 'b'), present).map((rest) => ({ ...rest, id: 1 })),
      ),
      of(
        core.variant('type', {
          a: { kind: 'type', held: ['left', step] },
          b: { kind: 'type', held: ['right', step] },
        }),
        cases,
      ),
    );
  }),
  template: fc
    .tuple(
      fc.array(fc.tuple(tie('step'), fc.nat(7)), { minLength: 1, maxLength: 3 }),
      fc.constantFrom({}, {}, { absent: 'null' }, { into: class Model {} }),
    )
    .map(([fields, options]) => {
      const rules = fields.map(([step, form], index) => ruleOf(step, `key_${index}`, form));
      const sources = fc.tuple(...rules.map(([, part]) => part)).map((parts) => ({
        ...Object.assign({}, ...parts),
        shared: Object.assign({}, ...parts.map((part) => Object(part).shared)),
        secret: 'kept',
        unread: 'kept',
      }));
      const named = Object.fromEntries(rules.map(([rule], index) => [`field${index}`, rule]));
      const secret = core.visibleIf(() => false, core.string);
      return of(core.mapper({ ...named, secret }, options as never), sources);
    }),
}));

/** A random mapper that can be undone, with the source of a model and that of its edited copy. */
export const arbitraryEdits = template.chain(([map, sources]) =>
  fc.record({ map: fc.constant(map as core.Mapper<object>), source: sources, edited: sources }),
);
