import { each, integer, mapper, record, string, tuple, type AnyStep } from '@remold/core';
import { mappingErrorHandler, mapRequest } from '@remold/express';
import fc from 'fast-check';
import multer from 'multer';
import { describe, expect, test } from 'vitest';
import { serve, versions } from './test/serve';

/** A step, a model of it, and the pairs that spell the model under a name. */
interface Sample {
  readonly step: AnyStep;
  readonly model: unknown;
  readonly spell: (name: string, dots: boolean) => [string, string][];
}

const scalar = fc.oneof(
  fc.tuple(fc.constant(integer), fc.nat()),
  fc.tuple(fc.constant(string), fc.string({ minLength: 1, unit: fc.constantFrom(...'aé&=+%[. ') })),
);

const leaf = scalar.map(([step, model]): Sample => ({
  step,
  model,
  spell: (name) => [[name, String(model)]],
}));

const scalars = fc
  .tuple(
    fc.array(fc.nat(), { minLength: 1, maxLength: 25, size: 'max' }),
    fc.constantFrom('', '[]', '[#]'),
  )
  .map(([model, suffix]): Sample => ({
    step: each(integer),
    model,
    spell: (name) =>
      model.map((item, index) => [name + suffix.replace('#', `${index}`), `${item}`]),
  }));

function objectOf(samples: Record<string, Sample>, dotted: boolean): Sample {
  const entries = Object.entries(samples);
  const nameOf = (name: string, key: string, dots: boolean) =>
    !name ? key : dots && dotted ? `${name}.${key}` : `${name}[${key}]`;
  return {
    step: mapper(Object.fromEntries(entries.map(([key, { step }]) => [key, [key, step]])), {
      unknownKeys: 'error',
    }),
    model: Object.fromEntries(entries.map(([key, { model }]) => [key, model])),
    spell: (name, dots) =>
      entries.flatMap(([key, { spell }]) => spell(nameOf(name, key, dots), dots)),
  };
}

function listOf(items: Sample[], step: AnyStep, stride: number): Sample {
  return {
    step,
    model: items.map(({ model }) => model),
    spell: (name, dots) =>
      items
        .map(({ spell }, index) => spell(`${name}[${index * stride}]`, dots))
        .reverse()
        .flat(),
  };
}

const objectsOf = (value: fc.Arbitrary<Sample>) =>
  fc
    .tuple(
      fc.dictionary(fc.constantFrom('a', 'b', 'ab'), value, { minKeys: 1, maxKeys: 2 }),
      fc.boolean(),
    )
    .map(([samples, dotted]) => objectOf(samples, dotted));

function sample(depth: number): fc.Arbitrary<Sample> {
  if (!depth) return fc.oneof(leaf, scalars);
  const inner = sample(depth - 1);
  const object = objectsOf(inner);
  return fc.oneof(
    scalars,
    object,
    fc
      .tuple(object, fc.constantFrom(1, 30))
      .map(([item, stride]) => listOf([item, item], each(item.step), stride)),
    fc.tuple(leaf, object).map((items) => listOf(items, tuple(items.map(({ step }) => step)), 1)),
    inner.map((value) => ({ ...objectOf({ key: value }, true), step: record(value.step) })),
  );
}

const samples = fc.sample(objectsOf(sample(3)), { seed: 23, numRuns: 25 });

describe.each(versions)('Express $version', ({ express }) => {
  test.each(['simple', 'extended'])(
    'any spelling reads as its model, with the %s parsers',
    async (parser) => {
      const app = express()
        .set('query parser', parser)
        .use(express.urlencoded({ extended: parser === 'extended' }), multer().none());
      for (const [index, { step }] of samples.entries()) {
        app.get(`/${index}`, mapRequest({ query: step }), (req, res) => res.json(req.query));
        app.post(`/${index}`, mapRequest({ body: step }), (req, res) => res.json(req.body));
      }
      const request = await serve(app.use(mappingErrorHandler()));

      for (const [index, { model, spell }] of samples.entries()) {
        const answer = async (search: unknown, body?: URLSearchParams | FormData) =>
          (await request(`/${index}?${search}`, body && { method: 'POST', body })).json();
        const multipart = new FormData();
        for (const pair of spell('', false)) multipart.append(...pair);

        expect(await answer(new URLSearchParams(spell('', true)))).toEqual(model);
        expect(await answer('', new URLSearchParams(spell('', parser === 'simple')))).toEqual(
          model,
        );
        expect(await answer('', multipart)).toEqual(model);
      }
    },
  );

  test("a custom parser's result is read, and its limit is no silent cut", async () => {
    const parse = (search: string) => ({
      id: new URLSearchParams(search).getAll('n[]').slice(0, 1000),
    });
    const app = express()
      .set('query parser', parse)
      .get('/', mapRequest({ query: mapper({ id: each(integer) }) }), (req, res) =>
        res.json(req.query),
      )
      .use(mappingErrorHandler());
    const request = await serve(app);
    expect(await (await request('/?n[]=1&id[]=2')).json()).toEqual({ id: [1] });
    expect(await (await request(`/?${'n[]=1&'.repeat(1001)}`)).json()).toMatchObject({
      errors: [{ reason: 'too_long', path: [] }],
    });
  });
});
