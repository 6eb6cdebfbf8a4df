// Every template here fits the same kind of tree, so several branches of a union match one value,
// and a small change to a template can change the winner.
import * as core from '@remold/core';
import { annotate } from '@remold/core/contract';
import fc from 'fast-check';

type Row = Record<string, unknown>;

/** A step or a rule. Their types are of no use to a generator. */
type Part = never;

const part = (value: unknown): Part => value as Part;
const { mapper, pipe, each, string, integer } = core;

const scalar = fc.oneof({ weight: 6, arbitrary: fc.nat(2) }, fc.constantFrom('x', null, undefined));

function rowOf(levels: number): fc.Arbitrary<Row> {
  const own = {
    a: scalar,
    b: scalar,
    c: scalar,
    flag: fc.boolean(),
    type: fc.constantFrom('p', 'q'),
  };
  if (!levels) return fc.record(own);
  const below = rowOf(levels - 1);
  return fc.record({ ...own, one: below, list: fc.array(below, { maxLength: 2 }) });
}

const isOn = (row: Row): boolean => row.flag === true;

class Plain {
  flag = 'initial';
}

class HidesInJson {
  toJSON(): Row {
    const { a, one, ...rest } = this as Row;
    return isOn(rest) ? rest : { ...rest, a, one };
  }
}

class HidesInSetter {
  declare stored: unknown;
  get a(): unknown {
    return this.stored;
  }
  set a(value: unknown) {
    this.stored = isOn(this as Row) ? 'hidden' : `${value}!`;
  }
}

/** Passes a value through a loader, so that the steps after it resume later. */
function loaded(): Part {
  const held: unknown[] = [];
  const fetch = async (keys: number[]) => new Map(keys.map((key) => [key, [held[key]]]));
  const steps = [
    (value: unknown) => held.push(value) - 1,
    core.load(fetch),
    ([value]: unknown[]) => value,
  ];
  return part(pipe(...(steps as [Part])));
}

const valueRule = (key: string) =>
  fc.constantFrom<unknown>(
    integer,
    string,
    core.optional(integer),
    core.optional(string),
    core.nullable(core.optional(integer)),
    core.withDefault(integer, 7),
    core.fallback(integer, -1),
    core.oneOf([0, 1]),
    core.constant(key),
    core.fromContext(() => 'viewer'),
    [core.firstOf(key, 'c'), string],
    [`${key}?`, (value: unknown) => `${value}?`],
    core.computed((model: Row) => !model.flag),
    core.computed((model) => JSON.stringify(model), { needs: ['flag'] }),
  );

/** What functions and classes read is never on request: they do see such a field once it is named. */
const marked = (rule: fc.Arbitrary<unknown>) =>
  fc.tuple(rule, fc.nat(5)).map(([inner, mark]) => {
    if (mark === 0) return core.visibleIf(isOn, part(inner));
    return mark < 3 ? core.onRequest(part(inner)) : inner;
  });

const options = fc.record(
  {
    into: fc.constantFrom(Plain, HidesInJson, HidesInSetter),
    absent: fc.constantFrom('null', 'undefined'),
    missing: fc.constant('omit'),
    name: fc.constant('Named'),
    redact: fc.constant(true),
  },
  { requiredKeys: [] },
);

const hasSmallB = (model: Row): boolean => model?.b !== 2;

/** Steps that return one record for one row. */
const AROUND_ONE: readonly ((step: Part, other: Part) => unknown)[] = [
  (step, other) => core.either(step, other),
  (step, other) => core.either(other, step, () => 'neither'),
  (step, other) => core.bestFit([step, other]),
  (step, other) => core.bestFit([other, step], { merge: true }),
  (step) => core.fallback(step, null),
  (step) => core.fallback(step, { a: 'default', b: 'default' }),
  (step) => core.fallback(pipe(step, part(core.check(hasSmallB, 'is large'))), 'refused'),
  (step, other) =>
    core.either(
      pipe(step, part(core.check((model) => !hasSmallB(part(model)), 'is small'))),
      other,
    ),
  (step, other) => core.variant('type', { p: step }, other),
  (step, other) => core.when('flag', true, step, other),
  (step) => core.withDefault(step, { a: 'default', b: 'default' }),
  (step) => core.nullable(step),
  (step) => core.lazy(() => step),
  (step) => core.codec(step, () => ({})),
  (step) => annotate(step, { description: 'A record' }),
  (step) => pipe(step, (model: Row) => (isOn(Object(model)) ? { ...model, a: 'masked' } : model)),
  (step) => pipe(loaded(), step),
  (step) =>
    pipe(
      core.awaited(async (row: unknown) => row),
      step,
    ),
  (step) => core.awaited(step),
];

/** Steps for a list of rows. */
const AROUND_MANY: readonly ((step: Part) => unknown)[] = [
  (step) => each(step),
  (step) => each(step, { unique: true }),
  (step) => core.fallback(each(step, { unique: true }), 'repeats'),
  (step) => core.tuple([], { rest: step }),
  (step) => mapper(step).many,
  (step) => pipe((rows: Row[]) => ({ ...rows }), core.record(step)),
  (step) => pipe(each(step), (models: unknown[]) => ({ ...models })),
  (step) => pipe(each(step), (models: unknown[]) => models.filter((model) => !isOn(Object(model)))),
];

const DERIVED: readonly ((map: Part) => unknown)[] = [
  (map) => map,
  (map) => map,
  (map) => core.checkFields(map, part(['flag', 'b']), part(hasSmallB), { message: 'is large' }),
  (map) => core.checkFields(map, part(['flag']), part(isOn), { message: 'is off' }),
  (map) => (map as core.Mapper<Row>).compute({ c: (model) => (isOn(model) ? 'masked' : 'open') }),
  (map) => core.omit(part((map as core.Mapper<Row>).compute({ on: isOn })), part(['flag'])),
  (map) =>
    core.omit(
      part((map as core.Mapper<Row>).compute({ on: (model) => isOn(model) }, { needs: ['flag'] })),
      part(['flag']),
    ),
  (map) => (map as core.Mapper<Row>).withContext('other viewer'),
];

function templateOf(levels: number): fc.Arbitrary<Part> {
  const below = levels ? stepOf(levels - 1) : undefined;
  const relations = below && {
    one: marked(below),
    list: marked(
      fc.tuple(below, fc.constantFrom(...AROUND_MANY)).map(([step, around]) => around(step)),
    ),
  };
  const rules = {
    flag: fc.constant(core.boolean),
    branch: fc.nat(99).map((id) => core.constant(id)),
    a: marked(valueRule('a')),
    b: marked(valueRule('b')),
    c: marked(valueRule('c')),
    rest: marked(fc.constant(core.otherKeys(core.asIs, { except: ['one', 'list'] }))),
    ...relations,
  };
  return fc
    .tuple(
      fc.record(rules, { requiredKeys: ['flag', 'branch', 'b'], noNullPrototype: true }),
      options,
      fc.constantFrom(...DERIVED),
    )
    .map(([template, given, derive]) => part(derive(part(mapper(part(template), part(given))))));
}

function stepOf(levels: number): fc.Arbitrary<Part> {
  const template = templateOf(levels);
  const arounds = fc.array(fc.tuple(fc.constantFrom(...AROUND_ONE), templateOf(0)), {
    maxLength: 2,
  });
  return fc
    .tuple(template, arounds)
    .map(
      ([first, all]) =>
        all.reduce<unknown>((step, [around, other]) => around(part(step), other), first) as Part,
    );
}

/** A random mapper with relations, unions and fields on request, and sources for it. */
export const arbitraryRelations = fc.record({
  map: stepOf(2).map((step) => mapper(step) as core.Mapper<unknown>),
  sources: fc.array(rowOf(2), { minLength: 8, maxLength: 8 }),
});
