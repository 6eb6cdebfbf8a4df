import {
  asIs,
  computed,
  each,
  either,
  firstOf,
  load,
  mapper,
  narrow,
  nullable,
  onRequest,
  variant,
  visibleIf,
  when,
  withDefault,
} from '@remold/core';
import fc from 'fast-check';
import { expect } from 'vitest';

export interface Table {
  /** What the ORM fetches by default, but for JSON. A leaf of an embedded object is a dotted path. */
  columns: string[];
  /** Each JSON column, with paths inside it. */
  json?: Record<string, string[]>;
  /** Columns that are fetched only by name. */
  hidden?: string[];
  /** Each relation, with the name of its table. */
  one?: Record<string, string>;
  many?: Record<string, string>;
}

export interface Law {
  schema: Record<string, Table>;
  table: string;
  /** Every column, hidden ones too, and every relation `depth` levels down. */
  fetchFull(): Promise<unknown[]>;
  /** The same rows in the same order, in relations too. */
  fetchSelected(mapper): Promise<unknown[]>;
  depth?: number;
  runs?: number;
}

const pick = (random, list) => list[random(fc.nat, list.length - 1)];
const text = (value) => JSON.stringify(value) ?? 'absent';
const at = (row, path) => path.split('.').reduce((value, key) => value?.[key], row);
const isEven = (value) => text(value).length % 2 === 0;
const orNone = (step) => withDefault(step, 'none');
const loaded = load(async (keys) => new Map(keys.map((key) => [key, { of: text(key) }])));

/** All that a function or `asIs` may count on when it is handed a relation. */
function ordinary(table: Table, value) {
  if (Array.isArray(value)) return value.map((row) => ordinary(table, row));
  if (value === null || typeof value !== 'object') return value;
  return [...table.columns, ...Object.keys(table.json ?? {})].map((path) => at(value, path));
}

/** Makes one random mapper. `random` is the generator of `fc.gen()`. */
function randomMapper({ schema, table: root, depth: rootDepth = 2 }: Law, random) {
  const made = new Map();
  const reach = (name) => {
    const { columns, hidden = [], json = {} } = schema[name];
    const inJson = Object.entries(json).flatMap(([column, paths]) => [
      column,
      ...paths.map((path) => `${column}.${path}`),
    ]);
    return [...columns, ...hidden, ...inJson];
  };
  const pathIn = (name) => pick(random, reach(name));

  function overColumns(name) {
    const [a, b] = [pathIn(name), pathIn(name)];
    const column = pick(random, schema[name].columns);
    return [
      () => [a, orNone(asIs)],
      () => [a, orNone(text)],
      () => [firstOf(a, b), orNone(asIs)],
      () => [column, orNone(text), loaded, { key: 'of' }],
      () => ({ inner: [a, orNone(asIs)] }),
      () => visibleIf((row) => isEven(at(row, a)), [b, orNone(asIs)], { reads: [a] }),
      () => computed((_, row) => text([at(row, a), at(row, b)]), { reads: [a, b] }),
      // It looks at more than it declares, and must get the same answer from both rows.
      () => computed((_, row) => text(at(row, b)), { reads: [column] }),
    ];
  }

  function overOne(key, target, depth) {
    const path = `${key}.${pathIn(target)}`;
    return [
      () => [path, orNone(asIs)],
      () => [key, nullable(stepFor(target, depth))],
      () => [key, nullable(stepFor(target, depth))],
      () => [key, nullable({})],
      () => [key, nullable((row) => text(ordinary(schema[target], row)))],
      () => ({ [`whole_${target}`]: [key, nullable(asIs)] }),
      () => computed((_, row) => text(at(row, path)), { reads: [path] }),
    ];
  }

  function overMany(key, target, depth) {
    const path = pathIn(target);
    return [
      () => [key, each(stepFor(target, depth))],
      () => [key, mapper(stepFor(target, depth)).many],
      () => [`${key}[*].${path}`, each(orNone(asIs))],
      () => [`${key}[0].${path}`, orNone(asIs)],
      () => `${key}.length`,
      () => computed((_, row) => row[key].length, { reads: [`${key}.length`] }),
      () => [key, (rows) => text(ordinary(schema[target], rows))],
      () => ({ [`whole_${target}`]: [key, asIs] }),
      () =>
        visibleIf((row) => row[key].some((item) => isEven(at(item, path))), `${key}.length`, {
          reads: [`${key}[*].${path}`],
        }),
    ];
  }

  function ruleFor(name, depth) {
    const { one = {}, many = {} } = schema[name];
    const relations = depth ? [...Object.keys(one), ...Object.keys(many)] : [];
    if (!relations.length || random(fc.boolean)) return pick(random, overColumns(name))();
    const key = pick(random, relations);
    const rules =
      key in one ? overOne(key, one[key], depth - 1) : overMany(key, many[key], depth - 1);
    return pick(random, rules)();
  }

  function templateFor(name, depth) {
    const keys = ['a', 'b', 'c'].slice(0, 1 + random(fc.nat, 2));
    return Object.fromEntries(keys.map((key) => [key, ruleFor(name, depth)]));
  }

  function stepFor(name, depth) {
    const column = pick(random, schema[name].columns);
    const template = () => templateFor(name, depth);
    const shared = `${name} ${depth}`;
    return pick(random, [
      template,
      () => made.get(shared) ?? made.set(shared, mapper(template())).get(shared),
      () => mapper(template()),
      () => when(column, isEven, template(), template()),
      () => when(column, 1, template(), template()),
      () => variant(column, { 1: template() }, template()),
      () => either({ must: [column, (value) => value] }, template()),
    ])();
  }

  const rule = () => ruleFor(root, rootDepth);
  const wide = () =>
    mapper({ a: rule(), b: rule(), c: rule(), d: onRequest([pathIn(root), orNone(asIs)]) });
  return pick(random, [
    () => mapper(stepFor(root, rootDepth)),
    wide,
    () => narrow(wide(), { fields: pick(random, ['a', 'b,d', 'a,c', 'd']) }),
    () => narrow(wide(), { include: 'd' }),
  ])();
}

/** `asIs` copies a relation with whatever else was fetched of it, so only its ordinary columns are compared. */
function comparable(schema, value) {
  if (Array.isArray(value)) return value.map((item) => comparable(schema, item));
  if (value?.constructor !== Object) return value;
  return Object.fromEntries(
    Object.entries(value).map(([key, inner]) => {
      const [, name] = /^whole_(.+)/.exec(key) ?? [];
      return [key, name ? ordinary(schema[name], inner) : comparable(schema, inner)];
    }),
  );
}

/** For random mappers, mapping the selected rows gives what mapping the fully loaded rows gives. */
export async function checkLaw(law: Law): Promise<void> {
  const full = await law.fetchFull();
  expect(full).not.toEqual([]);
  const property = fc.asyncProperty(fc.noShrink(fc.gen()), async (random) => {
    const toModel = randomMapper(law, random);
    const mapped = async (rows) => comparable(law.schema, await toModel.async.many(rows));
    expect(await mapped(await law.fetchSelected(toModel))).toEqual(await mapped(full));
  });
  await fc.assert(property, { seed: 16, numRuns: law.runs ?? 100 });
}
