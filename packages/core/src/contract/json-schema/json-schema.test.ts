import * as r from '@remold/core';
import { annotate, toJsonSchema, withJsonSchema } from '@remold/core/contract';
import { describe, expect, test } from 'vitest';
import { z } from 'zod';
import { TARGETS, validatorOf } from './test/validator';

const { mapper, string, integer, each, optional, nullable, withDefault, lazy } = r;
const TEXT = { type: 'string' };
const bare = (step, io) => ({ ...toJsonSchema(step, { io }), $schema: undefined });
const openApi = (step) => toJsonSchema(step, { target: 'openapi-3.0' });

test.each([
  [r.date, { ...TEXT, format: 'date-time' }],
  [integer.with({ min: 1, max: 5 }), { type: 'integer', minimum: 1, maximum: 5 }],
  [r.oneOf(['a'], { fallback: 'b' }), { ...TEXT, enum: ['a', 'b'] }],
  [r.lookup({ a: 1, b: 2 }), { type: 'integer', enum: [1, 2] }],
  [withDefault(integer, 1), { type: 'integer' }],
  [withDefault(integer, () => expect.unreachable()), {}],
  [r.fallback(string, null), { type: ['string', 'null'] }],
  [each(optional(string)), { type: 'array', items: { type: ['string', 'null'] } }],
  [r.pipe(string, r.check(Boolean, 'is empty')), TEXT],
  [r.pipe(string, (text) => text.length), {}],
  [nullable(r.record(string)), { type: ['object', 'null'], additionalProperties: TEXT }],
  [r.email, TEXT],
  [z.date(), {}],
])('describes a result (%#)', (step, schema) => {
  expect(bare(step, 'output')).toEqual(schema);
});

test.each([
  [r.date.with({ epoch: 'seconds' }), { type: 'number' }],
  [r.email, { ...TEXT, format: 'email' }],
  [withDefault(integer, 1), { type: ['integer', 'null'], default: 1 }],
  [r.fallback(r.lookup({ A: 'active' }), 'active'), { ...TEXT, enum: ['A'] }],
  [r.pipe(string, annotate(r.check(Boolean, 'no'), { minLength: 1 })), { ...TEXT, minLength: 1 }],
])('describes a source (%#)', (step, schema) => {
  expect(bare(step, 'input')).toEqual(schema);
});

test('requires only the fields that are always written', () => {
  const template = {
    a: string,
    b: optional(string),
    hidden: r.visibleIf(() => true, string),
    unknown: String,
    vouched: annotate(String, TEXT),
  };
  expect(toJsonSchema(mapper(template)).required).toEqual(['a', 'vouched']);
  expect(toJsonSchema(mapper(template, { absent: 'null' }))).toMatchObject({
    required: ['a', 'b', 'unknown', 'vouched'],
    properties: { b: { type: ['string', 'null'] }, hidden: TEXT },
  });
});

test('allows what a class adds', () => {
  class User {
    kind = 'user';
    bio = null;
    set secret(_) {}
  }
  const map = mapper({ bio: optional(string), secret: string }, { into: User });
  expect([map({ secret: 's' }), { bio: 1 }].map(validatorOf(map))).toEqual([true, false]);
});

describe.each(TARGETS)('%s', (target) => {
  const holds = (step, io, good, bad) => {
    const accepts = validatorOf(step, { io, target });
    expect(good.filter((value) => !accepts(value))).toEqual([]);
    expect(bad.filter(accepts)).toEqual([]);
    expect(good.filter((value) => !mapper(step).safe(value).ok)).toEqual([]);
  };

  test('input has the keys and nesting of the source', () => {
    const map = mapper(
      {
        userId: integer,
        city: ['address.city', string],
        place: { zip: ['address.zip?', string] },
        skus: ['items[*].sku', each(string)],
        counts: ['items[*].n?', each(integer)],
        name: [['first', 'last?'], r.join(' ')],
        lat: ['at[1]', r.number],
      },
      { sourceCase: 'snake', unknownKeys: 'error' },
    );
    const good = {
      user_id: 1,
      address: { city: 'c' },
      items: [{ sku: 's' }],
      first: 'f',
      at: [1, 2],
    };
    const changes = [
      { user_id: undefined },
      { address: null },
      { address: { city: 'c', zip: {} } },
      { items: [{ n: 1 }] },
      { items: [{ sku: 's', n: 'x' }] },
      { first: undefined },
      { at: [1] },
      { extra: 1 },
    ];
    const bad = changes.map((change) => ({ ...good, ...change }));
    holds(map, 'input', [good, { ...good, last: null, items: [{ sku: 's', n: null }] }], bad);
  });

  test('a variant ties each case to its discriminator', () => {
    const cases = { card: mapper({ last4: string }, { name: 'Card' }), 2: { iban: string } };
    const good = [
      { type: 'card', last4: '1' },
      { type: 2, iban: 'i' },
    ];
    holds(r.variant('type', cases), 'input', good, [{ type: 'card', iban: 'i' }, { last4: '1' }]);
    holds(r.variant('type', cases, {}), 'input', [...good, {}], [{ type: 'card' }]);
  });

  test.each(['input', 'output'])('recursion and foreign references hold for %s', (io) => {
    for (const name of [undefined, 'Tree', 'a/b ~c', '__proto__']) {
      const tree = mapper({ n: integer, next: nullable(lazy(() => tree)) }, { name });
      const nest = (n) => ({ n: 1, next: { n, next: null } });
      holds(tree, io, [nest(2)], [nest('x')]);
    }
    const tag = z.string().meta({ id: 'my/tag' });
    const node = z.object({
      tag,
      n: z.number(),
      get kids() {
        return z.array(node);
      },
    });
    const nest = (kid) => ({ a: { tag: 't', n: 1, kids: [{ tag: 't', n: 1, kids: [], ...kid }] } });
    holds({ a: node, b: z.string().optional() }, io, [nest({})], [nest({ tag: 1 }), {}]);
  });

  test('partial and reverse are described', () => {
    const map = mapper(
      { city: ['address.city', string], n: withDefault(integer, 1) },
      { name: 'User' },
    );
    const patch = r.partial(map);
    expect(toJsonSchema(patch, { target }).title).toBe('UserPatch');
    holds(patch, 'input', [{}, { address: {} }, { n: 2 }], [{ address: { city: {} } }]);
    holds(patch, 'output', [{}, { city: 'c' }], [{ n: 'x' }]);
    const back = r.reverse(map);
    const bodies = [back({ city: 'c', n: 1 }), { city: 'c' }];
    expect(bodies.map(validatorOf(back, { target }))).toEqual([true, false]);
    expect(validatorOf(r.partial(back), { target })(r.partial(back)({ n: 2 }))).toBe(true);
  });
});

test('mappers of one name get distinct keys, which are valid component names', () => {
  const [a, b] = [string, integer].map((id) => mapper({ id }, { name: 'My user' }));
  const { properties, $defs } = openApi({ a, b, again: a.withContext(1) });
  expect(Object.keys($defs)).toEqual(['My_user', 'My_user_2']);
  expect(properties.again).toEqual({ $ref: '#/$defs/My_user' });
  expect(openApi(a)).toMatchObject({ title: 'My user', type: 'object' });
  expect(openApi(a).$defs).toBeUndefined();
});

test('a plan with no end gets a schema', () => {
  const chain = () => mapper({ next: optional(lazy(chain)) });
  expect(toJsonSchema(chain()).properties.next.type).toBe('object');
});

test('openapi-3.0 has its own keywords for null, references and examples', () => {
  const user = mapper({}, { name: 'User' });
  const ref = { $ref: '#/$defs/User' };
  const { properties } = openApi({
    state: nullable(r.oneOf(['a'])),
    owner: nullable(user),
    author: annotate(user, { description: 'd', examples: [{}] }),
    foreign: z.literal(1),
    limit: z.number().gt(0),
  });
  expect(properties).toEqual({
    state: { ...TEXT, nullable: true, enum: ['a', null] },
    owner: { anyOf: [ref, { type: 'object', nullable: true, enum: [null] }] },
    author: { allOf: [ref], description: 'd', example: {} },
    foreign: { type: 'number', enum: [1] },
    limit: { type: 'number', minimum: 0, exclusiveMinimum: true },
  });
});

test('annotate changes no result', () => {
  const map = mapper(
    { a: annotate(optional(integer), {}), b: annotate({ cD: string }, {}) },
    { sourceCase: 'snake' },
  );
  expect(map({ a: '', b: { c_d: 1 } })).toStrictEqual({ b: { cD: '1' } });
  expect(() => mapper({ bad: annotate(string, { example: 1n }) })).toThrow('at "bad"');
});

test('annotate can describe computed fields', () => {
  const map = mapper({ a: string }).compute({ b: () => 'b' });
  expect(toJsonSchema(annotate(map, { properties: { b: TEXT }, required: ['b'] }))).toMatchObject({
    properties: { a: TEXT, b: TEXT },
    required: ['a', 'b'],
  });
});

test('withJsonSchema returns a copy that describes itself, also after withContext and compute', () => {
  const plain = mapper({ a: ['b', string] }).withContext('old');
  const map = withJsonSchema(plain)
    .withContext('new')
    .compute({ c: (_, __, context) => context });
  const { input, output } = map['~standard'].jsonSchema;
  expect(map.safe({ b: 1 }).value).toEqual({ a: '1', c: 'new' });
  expect(input({ target: 'draft-07' }).required).toEqual(['b']);
  expect(output({ target: 'openapi-3.0' }).properties).toEqual({ a: TEXT, c: {} });
  expect(() => input({ target: 'draft-04' })).toThrow('got "draft-04"');
  expect(plain['~standard']).not.toHaveProperty('jsonSchema');
});

test('annotate changes nothing about a ? after [*]', () => {
  const map = mapper({ all: ['items[*].n?', annotate(each(integer), { description: 'Counts' })] });
  expect(map({ items: [{}, { n: 1 }] })).toStrictEqual({ all: [undefined, 1] });
});

test('a mapper keeps its name through compute', () => {
  const toUser = mapper({ id: string }, { name: 'User' }).compute({ isNew: () => true });
  expect(toJsonSchema(each(toUser)).items).toEqual({ $ref: '#/$defs/User' });
});

test('a reversed mapper describes what it writes', () => {
  const map = r.reverse(mapper({ at: r.date, seen: r.date.with({ epoch: 'seconds' }) }));
  expect(toJsonSchema(map).properties).toEqual({
    at: { type: 'string', format: 'date-time' },
    seen: { type: 'number' },
  });
});
