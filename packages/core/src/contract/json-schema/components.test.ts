import * as r from '@remold/core';
import { constant, mapper, nullable, oneOf, string, variant, withDefault } from '@remold/core';
import { annotate, toJsonSchema } from '@remold/core/contract';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { validatorOf } from './test/validator';

const ref = (name) => ({ $ref: `#/$defs/${name}` });
const NULL = { type: 'null' };
const schemaOf = (step, io = 'output', target = 'openapi-3.1') =>
  toJsonSchema(step, { io, target, components: true });

test('components needs an OpenAPI target', () => {
  expect(() => toJsonSchema(string, { components: true })).toThrow(/needs the target 'openapi/);
});

describe('a named enum', () => {
  const makeRole = () => mapper(oneOf(['admin', 'guest']), { name: 'Role' });
  const role = makeRole();
  const map = mapper({
    copy: makeRole(),
    orNull: nullable(role),
    orGuest: withDefault.strict(role, 'guest'),
    orOther: r.fallback(role, 'other'),
    described: annotate(role, { description: 'Access' }),
  });
  const $defs = { Role: { title: 'Role', type: 'string', enum: ['admin', 'guest'] } };

  test.each([
    ['input', { ...ref('Role'), default: 'guest' }, ref('Role')],
    ['output', ref('Role'), { anyOf: [ref('Role'), { type: 'string', enum: ['other'] }] }],
  ])('is one definition in the %s', (io, orGuest, orOther) => {
    const schema = schemaOf(map, io);
    expect(schema.$defs).toEqual($defs);
    expect(schema.properties).toEqual({
      copy: ref('Role'),
      orNull: { anyOf: [ref('Role'), NULL] },
      orGuest,
      orOther,
      described: { ...ref('Role'), description: 'Access' },
    });
  });

  test('keeps its name in a patch', () => {
    expect(schemaOf(r.partial(map), 'input').$defs).toEqual($defs);
  });

  test('is not merged with another of the same name', () => {
    const other = mapper(oneOf(['owner']), { name: 'Role' });
    expect(Object.keys(schemaOf(mapper({ role, other })).$defs)).toEqual(['Role', 'Role_2']);
  });
});

describe('a variant', () => {
  const card = mapper({ kind: ['method', oneOf(['card'])], last4: string }, { name: 'Card' });
  const bank = mapper({ kind: ['method', string], iban: string }, { name: 'Bank' });
  const payment = mapper(variant('method', { card, bank, gift_card: { kind: constant('gift') } }), {
    name: 'Payment',
  });

  test.each([
    ['input', 'method', { card: 'Card', bank: 'PaymentBank', gift_card: 'PaymentGiftCard' }],
    ['output', 'kind', { card: 'Card', bank: 'PaymentBank', gift: 'PaymentGift' }],
  ])('has a discriminator under the key of its %s', (io, propertyName, names) => {
    const mapping = Object.fromEntries(
      Object.entries(names).map(([tag, name]) => [tag, ref(name).$ref]),
    );
    for (const target of ['openapi-3.0', 'openapi-3.1']) {
      const { $defs, ...schema } = schemaOf(payment, io, target);
      expect(schema).toEqual({
        title: 'Payment',
        type: 'object',
        oneOf: Object.values(names).map(ref),
        discriminator: { propertyName, mapping },
      });
      expect($defs.PaymentBank).toEqual({
        type: 'object',
        allOf: [ref('Bank')],
        properties: { [propertyName]: { type: 'string', enum: ['bank'] } },
        required: [propertyName],
      });
    }
    expect(toJsonSchema(payment, { io, target: 'openapi-3.1' })).toHaveProperty('anyOf');
  });

  test.each([
    ['a number as its tag', variant('v', { 1: { v: r.integer }, 2: { v: r.integer } })],
    ['a nested tag', variant('a.v', { x: { a: { v: 'a.v' } }, y: { b: string } })],
    ['an open fallback', variant('v', { x: { v: string } }, { v: string })],
  ])('has none with %s', (_, step) => {
    for (const io of ['input', 'output']) {
      expect(JSON.stringify(schemaOf(step, io))).toMatch(/^(?!.*(discriminator|x-remold)).*anyOf/);
    }
  });

  test('has one if its fallback has a tag of its own', () => {
    const step = variant('v', { x: { v: 'v' } }, { v: constant('unknown') });
    expect(Object.keys(schemaOf(step).discriminator.mapping)).toEqual(['x', 'unknown']);
  });

  test('may be recursive, and be reached from one of its cases', () => {
    const group = mapper({ type: string, of: r.each(r.lazy(() => shape)) }, { name: 'Group' });
    const shape = mapper(variant('type', { group, dot: { type: string } }), { name: 'Shape' });
    for (const io of ['input', 'output']) {
      expect(schemaOf(group, io).$defs.Shape.oneOf).toEqual([ref('ShapeGroup'), ref('ShapeDot')]);
      const accepts = validatorOf(shape, { io, target: 'openapi-3.1', components: true });
      const values = ['dot', 'line'].map((type) => ({ type: 'group', of: [{ type }] }));
      expect(values.map(accepts)).toEqual([true, false]);
    }
  });

  test('accepts every result, and the same sources as without a discriminator', () => {
    const oddRule = fc.constantFrom(
      ['type', string.with({ case: 'upper' })],
      ['type', oneOf(['a', 'b'], { fallback: () => 'a' })],
      ['type', mapper(oneOf(['a', 'b', 'c']), { name: 'Tag' })],
      ['type', r.lookup({ a: 'x', b: 'x', c: 'y' })],
      ['type', r.optional(string)],
      ['other', string],
      constant('a'),
      constant('z'),
    );
    const plainRule = fc.constantFrom('type', ['type', string]);
    const tagRule = fc.oneof(plainRule, plainRule, oddRule);
    const options = fc.constantFrom({}, { name: 'Case' }, { unknownKeys: 'error' });
    const branch = fc
      .tuple(tagRule, options, fc.nat(9))
      .map(([tag, given, roll]) =>
        roll
          ? mapper({ tag, other: r.optional(string) }, given)
          : mapper({ tag }).compute({ tag: () => 'b' }),
      );
    const cases = fc.dictionary(fc.constantFrom(...'abcabcabc1'), branch, {
      minKeys: 1,
      maxKeys: 3,
      noNullPrototype: true,
    });
    const around = fc.constantFrom(
      (step) => step,
      nullable,
      (step) => ({ inner: ['.', step], other: r.optional(string) }),
      (step) => r.partial(mapper(step)),
      (step) => annotate(step, { nullable: true }),
    );
    const sources = ['a', 'b', 'c', 'd', '1', 1, undefined].flatMap((type) => [
      { type },
      { type, other: 'b' },
    ]);
    const target = fc.constantFrom('openapi-3.0', 'openapi-3.1');
    const otherwise = fc.oneof({ weight: 4, arbitrary: fc.constant(undefined) }, branch);
    let discriminated = 0;
    const property = fc.property(cases, otherwise, around, target, (all, other, wrap, target) => {
      const map = mapper(wrap(variant('type', all, other)));
      if (JSON.stringify(schemaOf(map)).includes('discriminator')) discriminated++;
      const results = sources.map(map.safe).filter(({ ok }) => ok);
      const accepts = validatorOf(map, { target, components: true });
      expect(results.filter(({ value }) => !accepts(value))).toEqual([]);
      const judge = (components) =>
        [...sources, null, 'a'].map(validatorOf(map, { io: 'input', target, components }));
      expect(judge(true)).toEqual(judge(false));
    });
    fc.assert(property, { seed: 25, numRuns: 100, endOnFailure: true });
    expect(discriminated).toBeGreaterThan(15);
  }, 60_000);
});
