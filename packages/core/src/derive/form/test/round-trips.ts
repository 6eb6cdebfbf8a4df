import * as core from '@remold/core';
import fc from 'fast-check';
import { expect } from 'vitest';

/** A step, and models that it can return. */
type Case = readonly [step: unknown, models: fc.Arbitrary<unknown>];
type Encoding = 'query' | 'urlencoded' | 'multipart';

const text = fc.oneof(
  fc.string({ unit: 'grapheme', maxLength: 4 }),
  fc.constantFrom('', ' ', 'null', 'a+b c', '&=?#%2C', '[]', 'a,b', '"\\', 'a\r\nb', 'a\nb'),
);
const listOf = (items: fc.Arbitrary<unknown>) => fc.array(items, { minLength: 1, maxLength: 3 });
const NAMES = ['k', 'é', 'a b', 'x.y', 'length', 'constructor'];
/** A parser that nests a body turns these keys into a list. A query is read from the URL. */
const NUMBERS = ['0', '7', '30'];

const LEAVES: readonly Case[] = [
  [core.string, text],
  [core.integer, fc.integer()],
  [core.number, fc.constantFrom(0.1, -1.5, 1e-7, 123456.789)],
  [core.number.with({ decimal: ',' }), fc.constantFrom(1.234, -1000.5, 7)],
  [core.boolean, fc.boolean()],
  [core.date, fc.date({ min: new Date(0), max: new Date(4e12), noInvalidDate: true })],
  [core.lookup({ A: 'on', B: 2 }), fc.constantFrom('on', 2)],
  [core.split(',', core.string), fc.array(text, { maxLength: 3 })],
  [core.split(' ', core.integer), fc.array(fc.nat(), { maxLength: 3 })],
  [core.pipe(core.json, core.each(core.integer)), fc.array(fc.nat(), { maxLength: 2 })],
  [core.each(core.integer), fc.array(fc.nat(), { minLength: 25, maxLength: 25 })],
];

const FILE: Case = [
  core.file(),
  fc.string().map((content) => new File([content], 'scan.png', { type: 'image/png' })),
];

type PathOf = (key: string) => string;

const PATHS: readonly PathOf[] = [(key) => key, (key) => `shared.${key}`];

const templateOf = (steps: fc.Arbitrary<Case>, paths: readonly PathOf[]) =>
  fc
    .array(fc.tuple(steps, fc.constantFrom(...paths), fc.boolean()), { minLength: 1, maxLength: 3 })
    .map((fields): Case => {
      const rules: Record<string, unknown> = {};
      const models: Record<string, fc.Arbitrary<unknown>> = {};
      for (const [index, [[step, values], pathOf, mayBeAbsent]] of fields.entries()) {
        // An object with nothing in it is absent, so the first field is always there.
        const isOptional = mayBeAbsent && index > 0;
        const name = `field${index}`;
        rules[name] = [pathOf(`key_${index}`), isOptional ? core.optional(step as never) : step];
        models[name] = isOptional ? fc.option(values, { nil: undefined }) : values;
      }
      return [core.mapper(rules as never, { unknownKeys: 'error' }), fc.record(models)];
    });

const templates = (leaves: readonly Case[], keys: readonly string[]) =>
  fc.letrec<Record<'step' | 'combined' | 'template' | 'outermost', Case>>((tie) => ({
    step: fc.oneof(
      { maxDepth: 2, depthIdentifier: 'form' },
      fc.constantFrom(...leaves),
      tie('combined'),
      tie('template'),
    ),
    combined: tie('step').chain(([step, models]) =>
      fc.constantFrom<Case>(
        [core.each(step as never), listOf(models)],
        [
          { id: core.integer, items: core.withDefault(core.each(step as never), []) },
          fc.record({ id: fc.nat(), items: fc.array(models, { maxLength: 2 }) }),
        ],
        [core.tuple([core.boolean, step as never]), fc.tuple(fc.boolean(), models)],
        [
          core.record(step as never),
          fc.dictionary(fc.constantFrom(...keys), models, { minKeys: 1, maxKeys: 2 }),
        ],
        [core.lazy(() => step as never), models],
      ),
    ),
    template: templateOf(tie('step'), PATHS),
    outermost: templateOf(tie('step'), [...PATHS, (key) => `["filter[${key}]"]`]),
  })).outermost;

/** The model with each file replaced by what can be compared. */
async function comparable(value: unknown): Promise<unknown> {
  if (typeof value !== 'object' || !value || value instanceof Date) return value;
  if (Array.isArray(value)) return Promise.all(value.map(comparable));
  if ('bytes' in value) {
    const upload = value as core.Upload;
    return [upload.name, upload.type, [...(await upload.bytes())]];
  }
  const entries = Object.entries(value).map(async ([key, item]) => [key, await comparable(item)]);
  return Object.fromEntries(await Promise.all(entries));
}

/** Seeded mappers with models. A test gives each a route that stores its result in `received`. */
export function roundTrips(seed: number) {
  const sample = (encoding: Encoding, leaves: readonly Case[], offset: number) =>
    fc
      .sample(
        templates(leaves, encoding === 'query' ? [...NAMES, ...NUMBERS] : NAMES).chain(
          ([map, models]) =>
            fc.tuple(fc.constant(map), fc.array(models, { minLength: 2, maxLength: 2 })),
        ),
        { seed: seed * 3 + offset, numRuns: 20 },
      )
      .map(([map, models]) => ({ encoding, map: map as core.Mapper<unknown>, models }));

  return [
    ...sample('query', LEAVES, 0),
    ...sample('urlencoded', LEAVES, 1),
    ...sample('multipart', [...LEAVES, FILE, FILE], 2),
  ].map((trip, index) => ({ ...trip, path: `/${index}`, received: undefined as unknown }));
}

/** Sends each model to its route, which must read that model. */
export async function expectRoundTrips(
  trips: ReturnType<typeof roundTrips>,
  request: (path: string, init?: RequestInit) => Promise<Response>,
): Promise<void> {
  let sent = 0;
  for (const trip of trips) {
    const { encoding, map, models, path } = trip;
    for (const model of models) {
      let body: URLSearchParams | FormData;
      try {
        body =
          encoding === 'multipart' ? core.toFormData(map, model) : core.toSearchParams(map, model);
      } catch (error) {
        expect((error as Error).message).toMatch(
          /separator|blank text|line break|ASCII|text and files/,
        );
        continue;
      }
      const response = await (encoding === 'query'
        ? request(`${path}?${body}`)
        : request(path, { method: 'POST', body }));
      const label = `${encoding}: ${JSON.stringify([...body])}`;
      expect(await response.text(), label).toBe('');
      expect(await comparable(trip.received), label).toEqual(await comparable(model));
      sent++;
    }
  }
  expect(sent).toBeGreaterThan(trips.length * 1.5);
}
