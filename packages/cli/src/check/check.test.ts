import { describe, expect, test } from 'vitest';
import { project } from '../test/remold';

const text = { type: 'string' };
const object = (properties, required = Object.keys(properties)) => ({
  type: 'object',
  properties,
  required,
});
const ref = (name) => ({ $ref: `#/components/schemas/${name}` });

const pet = {
  id: { type: 'integer' },
  pet_name: text,
  born_at: { type: 'string', format: 'date-time', nullable: true },
  status: { type: 'string', enum: ['for_sale', 'sold'] },
  owner: object({ login: text }),
  tags: { type: 'array', items: object({ label: text }) },
  prices: { type: 'object', additionalProperties: { type: 'number' } },
  mother: ref('Pet'),
  extra: object({ anything: text }),
};
const required = ['id', 'pet_name', 'born_at', 'status', 'tags', 'prices', 'extra'];

const MAPPERS = `
  import { date, each, integer, lazy, mapper, number, oneOf, optional, record, string, variant, type Mapper } from '@remold/core';
  export const toPet: Mapper<object> = mapper({
    id: integer, petName: string, bornAt: optional(date), status: oneOf(['forSale', 'sold']),
    owner: ['owner?.login', string], tags: ['tags[*].label', each(string)], prices: record(number),
    mother: optional(lazy(() => toPet)), extra: 'extra',
  }, { sourceCase: 'snake' });
  export const toPayment = mapper(variant('type', { card: { digits: string }, bank: { iban: string } }));
  export const byHand = (raw: object) => raw;`;

function check(schemas, args = [], name = 'toPet') {
  const { remold } = project({
    'mappers.ts': MAPPERS,
    'spec.json': { openapi: '3.0.3', components: { schemas } },
  });
  return remold([
    'check',
    `mappers.ts#${name}`,
    '--spec',
    'spec.json',
    '--schema',
    Object.keys(schemas)[0],
    ...args,
  ]);
}

function findings(schemas, args = [], name = 'toPet') {
  const { status, stdout } = check(schemas, [...args, '--json'], name);
  const found = JSON.parse(stdout).findings.map(({ kind, path }) => `${kind} ${path}`);
  expect(status).toBe(found.length ? 1 : 0);
  return found;
}

const changed = (properties, names = required) => ({
  Pet: object({ ...pet, ...properties }, names),
});

test('passes where spec and mapper agree', () => {
  expect(check(changed({}))).toEqual({
    status: 0,
    stdout: 'The mapper agrees with Pet.\n',
    stderr: '',
  });
});

test.each([
  [
    'a renamed field',
    changed({ pet_name: undefined, name: text }, required.with(1, 'name')),
    ['unmapped name', 'not_in_spec pet_name'],
  ],
  [
    'a new field',
    changed({ tags: { type: 'array', items: object({ label: text, 'a.b': text }) } }),
    ['unmapped tags[*]["a.b"]'],
  ],
  [
    'changed types',
    changed({
      id: text,
      pet_name: { type: 'integer' },
      owner: text,
      born_at: { type: 'string', format: 'uuid', nullable: true },
    }),
    ['type id', 'type pet_name', 'type born_at', 'type owner'],
  ],
  [
    "a dictionary's changed values",
    changed({ prices: { type: 'object', additionalProperties: text } }),
    ['type prices[*]'],
  ],
  [
    'a new member of an enum',
    changed({ status: { type: 'string', enum: ['sold', 'lost'] } }),
    ['type status'],
  ],
  ['a newly optional field', changed({}, required.slice(1)), ['optional id']],
  ['a newly required field', changed({}, [...required, 'mother']), ['optional mother']],
  ['a newly nullable field', changed({ id: { type: 'integer', nullable: true } }), ['nullable id']],
])('catches %s', (_, schemas, expected) => {
  expect(findings(schemas)).toEqual(expected);
});

test('prints a table that names the field and both sides', () => {
  expect(check(changed({ id: text })).stdout).toBe(
    'Finding  Path  Detail\ntype     id    the spec has string, the mapper takes integer\n\n1 finding.\n',
  );
});

test('leaves out what its flags allow, and no more', () => {
  const schemas = changed({ id: text, added: text, owner: text, tags: text });
  expect(
    findings(schemas, ['--allow-conversions', '--allow-unmapped', '--ignore', 'owner']),
  ).toEqual(['type tags']);
});

describe('a union', () => {
  const payment = (cases) => ({
    Payment: { oneOf: Object.keys(cases).map(ref), discriminator: { propertyName: 'type' } },
    ...Object.fromEntries(
      Object.entries(cases).map(([name, fields]) => [name, object({ type: text, ...fields })]),
    ),
  });
  const [card, bank] = [{ digits: text }, { iban: text }];

  test.each([
    [{ card, bank }, []],
    [{ card: { ...card, ...bank }, bank }, ['unmapped iban']],
    [{ card, bank, cash: {} }, ['type type']],
  ])('is checked case by case (%#)', (cases, expected) => {
    expect(findings(payment(cases), [], 'toPayment')).toEqual(expected);
  });
});

test('does not pass a function that it cannot look into', () => {
  expect(check(changed({}), [], 'byHand')).toMatchObject({
    status: 2,
    stderr: expect.stringContaining('no rules to check'),
  });
});

test('does not pass against a schema that says nothing', () => {
  expect(check({ Pet: {} })).toMatchObject({
    status: 2,
    stderr: expect.stringContaining('allows any value'),
  });
});
