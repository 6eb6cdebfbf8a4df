import { describe, expect, test } from 'vitest';
import {
  bigint,
  computed,
  date,
  dateOnly,
  each,
  email,
  extend,
  firstOf,
  integer,
  lazy,
  lookup,
  mapper,
  narrow,
  nullable,
  omit,
  optional,
  outputOf,
  parseMapper,
  partial,
  pick,
  reverse,
  string,
  tolerant,
  variant,
  withDefault,
  checkFields,
} from '@remold/core';
import { toJsonSchema } from '@remold/core/contract';

const output = (step, options = {}) => JSON.parse(JSON.stringify(toJsonSchema(step, options)));
const input = (step, options = {}) => output(step, { io: 'input', ...options });

const toUser = mapper(
  { loginEmail: email, age: optional(integer), city: ['address?.city', string] },
  {
    name: 'User',
    description: 'A member',
    sourceCase: 'snake',
    docs: { loginEmail: 'Also the login', age: { example: 36, deprecated: true }, city: 'Home' },
  },
);

describe('docs', () => {
  test('describe the output by its keys, and change no result', () => {
    expect(output(toUser)).toMatchObject({
      title: 'User',
      description: 'A member',
      properties: {
        loginEmail: { type: 'string', description: 'Also the login' },
        age: { type: 'integer', examples: [36], deprecated: true },
      },
    });
    expect(toUser({ login_email: 'a@b.co' })).toEqual({ loginEmail: 'a@b.co' });
  });

  test("describe the input by the client's keys", () => {
    const { description, properties } = input(toUser);
    expect(description).toBe('A member');
    expect(properties.login_email.description).toBe('Also the login');
    expect(properties.address.properties.city.description).toBe('Home');
    expect(properties.address.description).toBeUndefined();
  });

  test('follow indexes and alternatives, and skip a value made from several', () => {
    const map = mapper(
      { x: ['point[0]', integer], id: [firstOf('id', 'uid'), string], full: [['a', 'b'], String] },
      { docs: { x: 'East', id: 'The id', full: 'Both' } },
    );
    const { properties } = input(map);
    expect(properties.point.prefixItems[0].description).toBe('East');
    expect([properties.id.description, properties.uid.description]).toEqual(['The id', 'The id']);
    expect(JSON.stringify(input(map))).not.toContain('Both');
    expect(output(map).properties.full.description).toBe('Both');
  });

  test('do not reach a nested template with the same key', () => {
    const map = mapper(
      { id: string, owner: ['owner', { id: string }] },
      { description: 'Outer', docs: { id: 'Mine' } },
    );
    for (const { properties } of [input(map), output(map)])
      expect(JSON.stringify(properties.owner)).not.toMatch(/Mine|Outer/);
  });

  test('stay beside a reference, in OpenAPI 3.0 too', () => {
    const map = mapper(
      { author: toUser, editor: optional(toUser) },
      { docs: { author: 'Wrote it', editor: 'Read it' } },
    );
    for (const schemaOf of [input, output]) {
      expect(schemaOf(map).properties.author).toEqual({
        $ref: '#/$defs/User',
        description: 'Wrote it',
      });
      const { properties, $defs } = schemaOf(map, { target: 'openapi-3.0' });
      expect(properties.author).toEqual({
        allOf: [{ $ref: '#/$defs/User' }],
        description: 'Wrote it',
      });
      expect(properties.editor.description).toBe('Read it');
      expect($defs.User.description).toBe('A member');
    }
  });

  test('describe computed fields', () => {
    const map = mapper({ a: computed(() => 1) }, { docs: { a: 'One' } }).compute({ b: () => 2 });
    expect(output(extend(map, {}, { docs: { b: 'Two' } })).properties).toEqual({
      a: { description: 'One' },
      b: { description: 'Two' },
    });
  });

  test('work with recursion, template files and keys of Object.prototype', () => {
    const toNode = mapper(
      { next: optional(lazy(() => toNode)) },
      { description: 'A node', docs: { next: { example: {} } } },
    );
    expect(output(toNode).properties.next.examples).toEqual([{}]);
    const stored = parseMapper(
      { id: 'id', constructor: 'c' },
      { options: { docs: { id: 'The id' } } },
    );
    expect(output(stored).properties).toEqual({ id: { description: 'The id' }, constructor: {} });
  });

  test('a mapper made from one step has a description', () => {
    const map = mapper(variant('type', { a: { id: string } }), { description: 'A shape' });
    expect([input(map).description, output(map).description]).toEqual(['A shape', 'A shape']);
  });
});

describe('values and limits', () => {
  const sides = (step, docs) => {
    const map = mapper({ value: step }, { docs: { value: docs } });
    return [input, output].map((of) => of(map, { target: 'openapi-3.0' }).properties.value);
  };
  const examplesOf = (step, docs) => sides(step, docs).map(({ example }) => example);
  const moment = new Date('2026-01-02T00:00:00Z');

  test('an example appears on each side that it fits', () => {
    expect(examplesOf(date, { example: moment })).toEqual([moment.toJSON(), moment.toJSON()]);
    expect(examplesOf(dateOnly, { example: moment })[0]).toBe('2026-01-02');
    expect(examplesOf(bigint, { example: 5n })).toEqual(['5', '5']);
    const epoch = date.with({ epoch: 'seconds' });
    expect(examplesOf(epoch, { example: moment })).toEqual([undefined, moment.toJSON()]);
    expect(examplesOf(epoch, { examples: [moment, 7] })).toEqual([7, moment.toJSON()]);
    expect(examplesOf(lookup({ A: 'active' }), { examples: ['active', 'A'] })).toEqual([
      'A',
      'active',
    ]);
  });

  test('an example does not show a nested field that narrow removed', () => {
    const toAuthor = mapper({ id: string, secret: string });
    const map = mapper(
      { author: toAuthor },
      { docs: { author: { example: { id: '1', secret: 's' } } } },
    );
    expect(output(map).properties.author.examples).toHaveLength(1);
    expect(JSON.stringify(output(narrow(map, { fields: ['author.id'] })))).not.toContain('secret');
  });

  test('enum keeps null, and describes the items of a list', () => {
    expect(sides(nullable(string), { enum: ['a'] })[1].enum).toEqual(['a', null]);
    expect(sides(each(string), { enum: ['a'] })[1].items.enum).toEqual(['a']);
  });

  test('a limit appears on the side that has its type, and validates nothing', () => {
    const [sent, returned] = sides(date.with({ epoch: 'seconds' }), { minimum: 5, 'x-unit': 's' });
    expect([sent.minimum, returned.minimum, returned['x-unit']]).toEqual([5, undefined, 's']);
    expect(mapper({ n: integer }, { docs: { n: { minimum: 5 } } })({ n: 1 })).toEqual({ n: 1 });
  });

  test('a patch has no default', () => {
    const map = mapper({ n: withDefault(integer, () => 1) }, { docs: { n: { default: 1 } } });
    expect(input(map).properties.n.default).toBe(1);
    expect(input(partial(map)).properties.n).not.toHaveProperty('default');
  });
});

describe('derived mappers', () => {
  test.each<[string, unknown]>([
    ['extend', extend(toUser, { bio: string })],
    ['extend with a new rule', extend(toUser, { loginEmail: string })],
    ['pick', pick(toUser, ['loginEmail'])],
    ['omit', omit(toUser, ['age'])],
    ['partial', partial(toUser)],
    ['narrow', narrow(toUser, { fields: ['loginEmail'] })],
    ['tolerant', tolerant(toUser, { onIssue: () => {} })],
    ['withContext', toUser.withContext(1)],
    ['compute', toUser.compute({ one: () => 1 })],
    ['checkFields', checkFields(toUser, ['age'], () => true, { message: 'no' })],
    [
      'narrow, then pick',
      pick(narrow(toUser.compute({ one: () => 1 }), { fields: ['loginEmail', 'one'] }), [
        'loginEmail',
      ]),
    ],
  ])('%s keeps them', (_, map) => {
    expect(output(map)).toMatchObject({
      description: 'A member',
      properties: { loginEmail: { description: 'Also the login' } },
    });
    expect(input(map)).toMatchObject({
      description: 'A member',
      properties: { login_email: { description: 'Also the login' } },
    });
  });

  test('outputOf and reverse move them to their own keys', () => {
    expect(input(outputOf(omit(toUser, ['age']))).properties.city.description).toBe('Home');
    expect(input(reverse(toUser)).properties.city.description).toBe('Home');
    const { properties } = output(reverse(toUser));
    expect(properties.login_email.description).toBe('Also the login');
    expect(properties.address.properties.city.description).toBe('Home');
  });

  test('their own options add to them, and leave the original as it was', () => {
    const map = extend(
      toUser,
      { bio: string },
      { description: 'More', docs: { bio: 'About', city: undefined } },
    );
    const { description, properties } = output(map);
    expect([description, properties.bio.description, properties.city.description]).toEqual([
      'More',
      'About',
      undefined,
    ]);
    expect(output(toUser).properties.city.description).toBe('Home');
  });

  test('the docs of a removed field vanish, even if it is still read or its key returns', () => {
    const reading = toUser.compute({ one: () => 1 });
    for (const map of [
      omit(toUser, ['city']),
      omit(reading, ['city']),
      narrow(reading, { fields: ['one'] }),
      outputOf(omit(reading, ['city'])),
      extend(omit(toUser, ['city']), { city: string }),
      omit(reading, ['city']).compute({ city: () => 1 }),
      extend(narrow(toUser, { fields: ['age'] }), { city: string }),
    ])
      expect(JSON.stringify([input(map), output(map)])).not.toContain('Home');
  });
});

describe('mistakes', () => {
  test.each([
    [{ di: 'x' }, 'Invalid docs for "di": the mapper has no such field'],
    [{ id: { exmaple: 1 } }, 'Invalid docs for "id": there is no keyword "exmaple"'],
    [{ id: { minLength: '1' } }, 'minLength must be a count, got "1"'],
    [{ id: { example: () => 1 } }, 'example must be a JSON value, got a function'],
    [{ id: 1 }, 'expected a description or an object of keywords, got 1'],
    ['text', 'The option docs must be an object, got "text"'],
  ])('%j is refused when a schema is made', (docs, message) => {
    const map = mapper({ id: string }, { docs } as never);
    for (const schemaOf of [input, output]) {
      expect(() => schemaOf(map)).toThrow(message);
      expect(() => schemaOf(pick(map, ['id'] as never))).toThrow(TypeError);
    }
  });

  test('docs need a template', () => {
    expect(() => mapper(each(string), { docs: {} })).toThrow('the option docs needs a template');
  });
});
