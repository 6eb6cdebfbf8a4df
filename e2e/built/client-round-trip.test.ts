import { once } from 'node:events';
import type { Server } from 'node:http';
import { createRequire } from 'node:module';
import type { AddressInfo } from 'node:net';
import type { Mapper } from '@remold/core';
import { mappingErrorHandler, mapRoute } from '@remold/express';
import express from 'express';
import fc from 'fast-check';
import { afterAll, beforeAll, expect, test } from 'vitest';
import { generateClient } from './generate-client';

const multer = createRequire(import.meta.url)('multer');

/** A schema, and the models that it describes. */
type Kind = [schema: object, models: fc.Arbitrary<unknown>];

const camel = (key: string) => key.replace(/[_.-](.)/g, (_, next: string) => next.toUpperCase());
const ref = (name: string) => ({ $ref: `#/components/schemas/${name}` });

/** A key that ends in `?` is optional. */
function object(fields: Record<string, Kind>, more: object = {}): Kind {
  const all = Object.entries(fields).map(([written, [schema, models]]) => {
    const key = written.replace(/\?$/, '');
    const name = key === '__proto__' ? '__proto' : camel(key);
    return { key, name, schema, models, isRequired: key === written };
  });
  const required = all.filter(({ isRequired }) => isRequired);
  const properties = Object.fromEntries(all.map(({ key, schema }) => [key, schema]));
  return [
    { type: 'object', properties, required: required.map(({ key }) => key), ...more },
    fc.record(Object.fromEntries(all.map(({ name, models }) => [name, models])), {
      requiredKeys: required.map(({ name }) => name),
      noNullPrototype: true,
    }),
  ];
}

const list = ([items, models]: Kind, minLength = 0): Kind => [
  { type: 'array', items },
  fc.array(models, { minLength, maxLength: 3 }),
];
const union = (keyword: string, branches: Kind[], more: object = {}): Kind => [
  { [keyword]: branches.map(([schema]) => schema), ...more },
  fc.oneof(...branches.map(([, models]) => models)),
];
const nullable = (kind: Kind) => union('oneOf', [kind, [{ type: 'null' }, fc.constant(null)]]);
const member = (...values: unknown[]): Kind => [{ enum: values }, fc.constantFrom(...values)];
const textOf = (units: string[], minLength: number): Kind => [
  { type: 'string' },
  fc.string({ unit: fc.constantFrom(...units), minLength, maxLength: 6 }),
];

const SIGNS = [...'aZ0/?#&=+%;[]"\\\'é😀'];
const text = textOf([...SIGNS, ...' ,|.\t'], 0);
/** Has no separator of any style, and is not empty. */
const word = textOf(SIGNS, 1);
const token = textOf([...'aZ0/=+%"'], 1);
const whole: Kind = [{ type: 'integer' }, fc.maxSafeInteger()];
const amount: Kind = [
  { type: 'number' },
  fc.double({ noNaN: true, min: -1e15, max: 1e15 }).map((value) => value + 0),
];
const flag: Kind = [{ type: 'boolean' }, fc.boolean()];
const id: Kind = [{ type: 'string', format: 'uuid' }, fc.uuid()];
const dates = fc.date({ min: new Date('1900'), max: new Date('2200'), noInvalidDate: true });
const moment: Kind = [{ type: 'string', format: 'date-time' }, dates];
const day: Kind = [
  { type: 'string', format: 'date' },
  dates.map((date) => date.toISOString().slice(0, 10)),
];
const unixTime: Kind = [
  { type: 'integer', format: 'unix-time' },
  fc.nat().map((seconds) => new Date(seconds * 1000)),
];
const dictionary = ([schema, models]: Kind): Kind => [
  { type: 'object', additionalProperties: schema },
  fc.dictionary(fc.constantFrom('some_key', 'otherKey', 'a.b', 'constructor'), models, {
    noNullPrototype: true,
  }),
];
const pair: Kind = [
  { type: 'array', prefixItems: [whole[0], moment[0]], minItems: 2, items: false },
  fc.tuple(whole[1], moment[1]),
];
const range = object({ from_date: moment, 'page_size?': whole });

const trees = (depth: number): Kind =>
  object({
    made_at: moment,
    'sub_trees?': [
      list([ref('Tree'), fc.constant(0)])[0],
      depth ? list(trees(depth - 1))[1] : fc.constant([]),
    ],
  });
const cat = object({ pet_type: member('cat'), lives_left: whole });
const dog = object({ pet_type: member('dog'), 'walked_at?': moment });
const SCHEMAS = { Tree: trees(0)[0], Cat: cat[0], Dog: dog[0] };

const SCALARS = {
  a_word: word,
  a_whole: whole,
  an_amount: amount,
  a_flag: flag,
  an_id: id,
  a_moment: moment,
  a_day: day,
  a_time: unixTime,
  a_member: member('in_stock', 'Sold out'),
};
const FORM = {
  ...SCALARS,
  'a_text?': text,
  'some_words?': list(word, 1),
  some_days: list(moment, 1),
};
const BODIES: Record<string, Kind> = {
  Scalars: object({
    ...SCALARS,
    a_text: text,
    'cleared_at?': nullable(moment),
    note: nullable(text),
  }),
  Collections: object({
    a_pair: pair,
    by_key: dictionary(range),
    rows: list(list(nullable(range))),
  }),
  OddKeys: object({ ['__proto__']: moment, 'a.b': whole, 'constructor?': text, 'x-y?': flag }),
  Others: [
    object({ made_at: moment }, { additionalProperties: moment[0] })[0],
    fc.record(
      {
        madeAt: dates,
        additionalProperties: fc.record(
          { madeAt: dates, seen_at: dates },
          { noNullPrototype: true },
        ),
      },
      { noNullPrototype: true },
    ),
  ],
  Recursive: [ref('Tree'), trees(2)[1]],
  Tagged: list(
    union(
      'oneOf',
      [
        [ref('Cat'), cat[1]],
        [ref('Dog'), dog[1]],
      ],
      { discriminator: { propertyName: 'pet_type' } },
    ),
  ),
  Untagged: list(
    union('oneOf', [
      whole,
      moment,
      list(range),
      object({ card_number: text }),
      object({ card_number: text, expires_at: unixTime }),
      object({ bank_code: whole, expires_at: moment }),
    ]),
  ),
  Merged: [
    union('anyOf', [object({ made_at: moment }), object({ page_size: whole })])[0],
    fc.oneof(object({ made_at: moment })[1], object({ made_at: moment, page_size: whole })[1]),
  ],
  AnyObject: list(union('oneOf', [[{ type: 'object' }, dictionary(text)[1]], range])),
};

interface Case {
  name: string;
  part: 'params' | 'query' | 'body';
  kind: Kind;
  operation: object;
}

function parameters(
  name: string,
  part: 'params' | 'query',
  fields: Record<string, Kind>,
  style = {},
): Case {
  const all = Object.entries(fields).map(([key, [schema]]) => ({
    name: key.replace(/\?$/, ''),
    in: part === 'params' ? 'path' : 'query',
    required: !key.endsWith('?'),
    ...(name.endsWith('Json') ? { content: { 'application/json': { schema } } } : { schema }),
    ...style,
  }));
  return { name, part, kind: object(fields), operation: { parameters: all } };
}

function body(name: string, type: string, kind: Kind, encoding?: object): Case {
  const content = { [type]: { schema: kind[0], encoding } };
  return { name, part: 'body', kind, operation: { requestBody: { required: true, content } } };
}

const LISTS = { some_words: list(word, 1), 'some_days?': list(moment, 1), ids: list(whole, 1) };
const CASES: Case[] = [
  parameters('PathScalars', 'params', SCALARS),
  parameters('PathLists', 'params', { some_words: list(word, 1), a_pair: pair }),
  parameters('QueryScalars', 'query', { ...SCALARS, 'a_text?': text }),
  parameters('QueryExploded', 'query', LISTS),
  ...['form', 'spaceDelimited', 'pipeDelimited'].map((style) =>
    parameters(camel(`Query_${style}`), 'query', LISTS, { style, explode: false }),
  ),
  parameters(
    'QueryDeep',
    'query',
    { a_range: object({ inner_range: range, a_text: text }) },
    { style: 'deepObject' },
  ),
  parameters('QueryJson', 'query', { a_range: range, 'by_key?': dictionary(list(text)) }),
  { ...parameters('QuerySpread', 'query', { a_range: range }), kind: range },
  {
    ...parameters('QueryBrackets', 'query', { 'ids[]': list(whole, 1), 'page[size]': whole }),
    kind: object({ ids: list(whole, 1), page_size: whole }),
  },
  ...Object.entries(BODIES).map(([name, kind]) => body(`Json${name}`, 'application/json', kind)),
  ...Object.entries({
    Form: 'application/x-www-form-urlencoded',
    Multipart: 'multipart/form-data',
  }).flatMap(([name, type]) => [
    body(name, type, object(FORM)),
    body(
      `${name}Styles`,
      type,
      object({ some_words: list(word, 1), a_range: range, a_filter: range }),
      {
        some_words: { style: 'pipeDelimited', explode: false },
        a_range: { contentType: 'application/json' },
        a_filter: { style: 'deepObject', explode: true },
      },
    ),
  ]),
];

const HEADERS = object({ 'x-trace': token, 'x-since?': moment });
const responses = { 204: { description: '' } };

function pathOf({ name, part, kind }: Case, slot: (key: string) => string): string {
  const keys = part === 'params' ? (kind[0] as { required: string[] }).required : [];
  return ['', name, ...keys.map(slot)].join('/');
}

const SPEC = {
  openapi: '3.1.0',
  // Headers get no mapper of their own, so the server reads them with that of `Traced`.
  components: { schemas: { ...SCHEMAS, Traced: HEADERS[0] } },
  paths: {
    ...Object.fromEntries(
      CASES.map((one) => [
        pathOf(one, (key) => `{${key}}`),
        { post: { operationId: `send${one.name}`, responses, ...one.operation } },
      ]),
    ),
    '/headers': {
      post: {
        operationId: 'sendHeaders',
        responses,
        parameters: [
          { name: 'X-Trace', in: 'header', required: true, schema: token[0] },
          { name: 'X-Since', in: 'header', schema: moment[0] },
        ],
      },
    },
  },
};

let api: Record<string, (...input: unknown[]) => unknown>;
let client: unknown;
let server: Server;
let received: unknown;

beforeAll(async () => {
  api = await import(/* @vite-ignore */ generateClient(JSON.stringify(SPEC), '--client', 'fetch'));
  const app = express().use(express.json(), express.urlencoded({ extended: true }), multer().any());
  const route = (part: string, mapper: string) =>
    mapRoute(
      { [part]: api[mapper] as unknown } as { body: Mapper<unknown> },
      (input) => void (received = Reflect.get(input, part)),
    );
  for (const one of CASES) {
    const suffix = { params: 'Params', query: 'Query', body: 'Request' }[one.part];
    app.post(
      pathOf(one, (key) => `:${key}`),
      route(one.part, `toSend${one.name}${suffix}`),
    );
  }
  app.post('/headers', route('headers', 'toTraced')).use(mappingErrorHandler());
  server = app.listen(0, '127.0.0.1');
  await once(server, 'listening');
  const { port } = server.address() as AddressInfo;
  client = api.createClient!({ baseUrl: `http://127.0.0.1:${port}` });
});

afterAll(() => void server?.close());

test.each([...CASES, { name: 'Headers', part: 'headers', kind: HEADERS }])(
  'the server reads the model that the client was given: $name',
  ({ name, part, kind: [, models] }) =>
    fc.assert(
      fc.asyncProperty(models, async (model) => {
        received = undefined;
        await api[`send${name}`]!(client, { [part]: model });
        expect(received).toEqual(model);
      }),
      { seed: 26, numRuns: 25 },
    ),
);
