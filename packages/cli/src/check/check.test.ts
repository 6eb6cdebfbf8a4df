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
  export const toEvent = mapper({ at: date.with({ epoch: 'seconds' }) });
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

/** Checks `template`, the argument of a `mapper` call, against `schema`. */
function against(template, schema, args = []) {
  const { remold } = project({
    'm.mjs': `import * as r from '@remold/core'; export default r.mapper(${template});`,
    'spec.json': { openapi: '3.1.0', components: { schemas: { It: schema } } },
  });
  return remold(['check', 'm.mjs', '--spec', 'spec.json', '--schema', 'It', ...args]);
}

function report(template, schema) {
  const { findings, unchecked } = JSON.parse(against(template, schema, ['--json']).stdout);
  return [
    ...findings.map(({ kind, path }) => `${kind} ${path}`),
    ...unchecked.map(({ path }) => `unchecked ${path}`),
  ];
}

describe('a generated mapper', () => {
  const whole = { type: 'integer' };
  const pay = (card = 'last4', bank = 'iban', more = {}) => ({
    Pay: object({
      method: { oneOf: [ref('Card'), ref('Bank')] },
      nested: { oneOf: [object({ of: object({ a: text }) }), object({ of: object({ b: text }) })] },
      point: { type: 'array', prefixItems: [whole, text], minItems: 2, items: false },
      labels: { ...object({ id: text }), additionalProperties: whole },
      password: { ...text, writeOnly: true },
      ...more,
    }),
    Card: object({ [card]: text }),
    Bank: object({ [bank]: text }),
  });

  test('agrees with its own spec, and with none that changed inside a union, tuple or dictionary', () => {
    const spec = (schemas) => ({ openapi: '3.1.0', components: { schemas } });
    const { remold, write } = project({ 'spec.json': spec(pay()) });
    remold(['generate', 'spec.json', '-o', 'api.ts']);
    const run = (...args) =>
      remold(['check', 'api.ts#toPay', '--spec', 'spec.json', '--schema', 'Pay', ...args]);
    expect(run()).toMatchObject({ status: 0, stdout: 'The mapper agrees with Pay.\n' });

    const point = { type: 'array', prefixItems: [whole, whole], minItems: 1 };
    const labels = { ...object({ id: text }), additionalProperties: text };
    write('spec.json', spec(pay('last_digits', 'account', { point, labels })));
    const { status, stdout } = run('--json');
    expect(status).toBe(1);
    expect(JSON.parse(stdout).findings.map(({ kind, path }) => `${kind} ${path}`)).toEqual([
      'type point',
      'type point',
      'unmapped method.last_digits',
      'not_in_spec method.last4',
      'unmapped method.account',
      'type point[1]',
      'type labels[*]',
    ]);
  });
});

describe('what it cannot compare', () => {
  const opaque = `{ id: r.string, method: ['method', (value) => value] }`;
  const schema = object({ id: text, method: object({ iban: text }) });

  test('is listed in place of "agrees"', () => {
    expect(against(opaque, schema)).toMatchObject({
      status: 0,
      stdout:
        'Not compared  Cause\nmethod        a function reads it\n\n0 findings, 1 path not compared.\n',
    });
  });

  test('fails with --fail-unchecked, unless it is ignored', () => {
    expect(against(opaque, schema, ['--fail-unchecked']).status).toBe(1);
    expect(against(opaque, schema, ['--fail-unchecked', '--ignore', 'method']).status).toBe(0);
  });

  test.each([
    [`{ a: r.optional(r.either(r.string.strict, (v) => v)) }`, object({ a: text }, []), ['a']],
    [`{ a: r.each((v) => v) }`, object({ a: { type: 'array', items: text } }), ['a[*]']],
    [`{ a: r.string, b: r.computed((_, source) => source.gone) }`, object({ a: text }), ['.']],
    [`{ a: r.string, b: ['.', (source) => source.gone] }`, object({ a: text }), ['.']],
    [`{ a: r.string }`, object({ a: {} }), ['a']],
    [
      `{ a: ['a', r.string, r.check(Boolean, 'is empty')], b: r.computed(() => 1) }`,
      object({ a: text }),
      [],
    ],
  ])('in %s', (template, schema, paths) => {
    expect(report(template, schema)).toEqual(paths.map((path) => `unchecked ${path}`));
  });
});

test('catches a renamed field in an object that allows other keys', () => {
  const schema = { ...object({ name: text }), additionalProperties: true };
  expect(report(`{ title: r.string, rest: r.otherKeys(r.string) }`, schema)).toContain(
    'not_in_spec title',
  );
});

test('catches a discriminator that may be missing', () => {
  const kind = (name, more) => ({ const: name, ...more });
  const schema = {
    oneOf: [object({ type: kind('cat', { default: 'cat' }) }, []), object({ type: kind('dog') })],
    discriminator: { propertyName: 'type' },
  };
  const cases = `{ cat: { type: r.string }, dog: { type: r.string } }`;
  expect(report(`r.variant('type', ${cases})`, schema)).toEqual(['optional type']);
});

describe('a mapper that was generated before the spec changed', () => {
  const spec = (properties) => ({
    openapi: '3.1.0',
    components: { schemas: { Item: object(properties, []) } },
  });
  function compared(before, after, args = []) {
    const { remold } = project({ 'before.json': spec(before), 'after.json': spec(after) });
    remold(['generate', 'before.json', '--limits', '-o', 'api.ts']);
    const target = ['api.ts#toItem', '--spec', 'after.json', '--schema', 'Item', '--json'];
    const { findings, unchecked } = JSON.parse(remold(['check', ...target, ...args]).stdout);
    return {
      findings: findings.map(({ kind, path }) => `${kind} ${path}`),
      unchecked: unchecked.map(({ path }) => path),
    };
  }
  const NOTHING = { findings: [], unchecked: [] };

  test('is not said to agree if it reads what has become writeOnly', () => {
    const secret = { ...text, writeOnly: true };
    const open = (properties) => ({ ...object(properties, []), additionalProperties: true });
    const before = { token: text, meta: { type: 'object' }, raw: {}, more: open({ pin: {} }) };
    const held = object({ pin: secret }, []);
    const after = { token: secret, meta: held, raw: held, more: open({ pin: secret }) };
    const paths = ['token', 'raw', 'meta.pin', 'more.pin'];

    expect(compared(before, after).unchecked).toEqual(expect.arrayContaining(paths));
    expect(compared(before, after).findings).toEqual([]);
    expect(compared(before, after, ['--side', 'response']).findings).toEqual(
      paths.map((path) => `one_way ${path}`),
    );
    expect(compared(after, after, ['--side', 'response']).findings).toEqual([]);
  });

  test('is not said to agree where a list or a condition holds what has become writeOnly', () => {
    const secret = { ...text, writeOnly: true };
    const list = (items) => ({ type: 'array', items });
    const contains = object({ pin: secret }, []);
    const before = {
      codes: list(text),
      raw: {},
      rows: list({ type: 'object' }),
      card: object({ more: {} }),
    };
    const after = {
      codes: list(secret),
      raw: { ...list({}), contains },
      rows: { ...before.rows, contains },
      card: { ...before.card, if: { required: ['more'] }, then: object({ more: contains }) },
    };
    const asResponse = ['--side', 'response'];

    const { findings, unchecked } = compared(before, after, asResponse);
    expect(findings).toEqual(['one_way codes', 'one_way raw']);
    expect(unchecked).toEqual(['rows', 'card']);
    expect(compared(after, after, asResponse).findings).toEqual([]);
  });

  test('as a request, may leave out what is readOnly, and must not read it', () => {
    const id = { ...text, readOnly: true };
    expect(compared({ a: text }, { a: text, id }, ['--side', 'request'])).toEqual(NOTHING);
    expect(compared({ id }, { id }, ['--side', 'request']).findings).toEqual(['one_way id']);
  });

  test('sees that one decimal step is a multiple of another', () => {
    const price = (multipleOf) => ({ price: { type: 'number', multipleOf } });
    expect(compared(price(0.01), price(0.1))).toEqual(NOTHING);
    expect(compared(price(0.1), price(0.01)).unchecked).toEqual(['price']);
  });

  test('lists a format or a limit that the spec no longer promises', () => {
    const before = {
      day: { ...text, format: 'date' },
      id: { ...text, format: 'uuid' },
      code: { ...text, maxLength: 3, pattern: '^a/b' },
      count: { type: 'integer', minimum: 1, multipleOf: 2 },
      tags: { type: 'array', items: text, maxItems: 2 },
    };
    const after = {
      day: { ...text, format: 'date-time' },
      id: text,
      code: { ...before.code, maxLength: 30 },
      count: { ...before.count, minimum: 0 },
      tags: { type: 'array', items: text },
    };
    expect(compared(before, before)).toEqual(NOTHING);
    expect(compared(after, before)).toEqual(NOTHING);
    expect(compared(before, after)).toEqual({ findings: [], unchecked: Object.keys(before) });
  });
});

test('a date with epoch also accepts a date as text', () => {
  const Event = object({ at: { type: 'string', format: 'date-time' } });
  expect(findings({ Event }, [], 'toEvent')).toEqual([]);
});
