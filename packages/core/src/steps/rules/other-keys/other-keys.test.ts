import { describe, expect, test } from 'vitest';
import {
  asIs,
  awaited,
  bestFit,
  check,
  computed,
  date,
  either,
  extend,
  integer,
  lazy,
  mapper,
  narrow,
  omit,
  onRequest,
  optional,
  otherKeys,
  partial,
  pick,
  pipe,
  reverse,
  string,
  variant,
  visibleIf,
  when,
  type Mapper,
  type SafeResult,
} from '@remold/core';
import { audit, readsOf, toJsonSchema } from '@remold/core/contract';
import { stringifier } from '@remold/core/json';

const issuesOf = (result: SafeResult<unknown>) =>
  result.ok ? [] : result.error.issues.map(({ path, code }) => [path.join('.'), code]);

const rest = otherKeys(string);
const never = () => false;
const toPet = mapper({
  name: ['pet_name', string],
  rest: otherKeys(string, { except: ['password'] }),
});
const ISO = '2026-01-02T03:04:05.000Z';

describe('otherKeys', () => {
  test('maps the keys that no rule reads, and is absent without any', () => {
    expect(toPet({ pet_name: 'Rex', name: 'x', age: 3, password: 'p' })).toEqual({
      name: 'Rex',
      rest: { name: 'x', age: '3' },
    });
    expect(toPet({ pet_name: 'Rex', age: undefined })).toStrictEqual({ name: 'Rex' });
    expect(stringifier(toPet)({ pet_name: 'Rex', age: 3 })).toBe(
      '{"name":"Rex","rest":{"age":"3"}}',
    );
  });

  test('names the key of an issue on both sides', () => {
    expect(toPet.safe({ pet_name: 'Rex', age: {} })).toMatchObject({
      error: { issues: [{ path: ['rest', 'age'], sourcePath: ['age'] }] },
    });
    expect(() => mapper({ rest })([1])).toThrow('expected an object');
  });

  test('reads a Map, a query and headers, and keeps __proto__ as data', () => {
    const expected = { name: 'Rex', rest: { age: '3' } };
    expect(
      toPet(
        new Map([
          ['pet_name', 'Rex'],
          ['age', '3'],
        ]),
      ),
    ).toEqual(expected);
    expect(toPet(new URLSearchParams('pet_name=Rex&age=3&password=p'))).toEqual(expected);
    expect(mapper({ name: 'X-Name', rest })(new Headers({ 'X-Name': 'Rex', Age: '3' }))).toEqual(
      expected,
    );
    expect(Object.keys(mapper({ rest })(JSON.parse('{"__proto__":"a"}')).rest!)).toEqual([
      '__proto__',
    ]);
  });

  test('leaves no key unknown', () => {
    const strict = mapper({ id: integer, rest }, { unknownKeys: 'error' });
    expect(strict({ id: 1, a: 'x' })).toEqual({ id: 1, rest: { a: 'x' } });
    expect(issuesOf(omit(strict, ['rest']).safe({ id: 1, a: 'x' }))).toEqual([['', 'unknown_key']]);
  });

  test('awaits its step', async () => {
    const toCounts = mapper({ id: integer, rest: otherKeys(awaited(async (n: number) => n * 2)) });
    expect(await toCounts.async({ id: 1, a: 2 })).toEqual({ id: 1, rest: { a: 4 } });
  });

  test('refuses wrong options', () => {
    expect(() => otherKeys(string, { except: 'a' } as never)).toThrow(
      'except must be a list of keys',
    );
    expect(() => otherKeys(string, { exept: ['a'] } as never)).toThrow('unknown option exept');
  });
});

describe('a declared key stays out', () => {
  const toRest = mapper({ rest }, { name: 'Rest' });
  const toSecret = mapper({ secret: string });
  const toAll = mapper({ id: optional(string), secret: string, rest });
  const restIn = (model: object): unknown =>
    'rest' in model ? model.rest : restIn((model as { inner: object }).inner);

  test.each<[string, () => Mapper<object>]>([
    ['under a guard', () => mapper({ rest, secret: visibleIf(never, string) })],
    ['on request', () => mapper({ secret: onRequest(string), rest })],
    ['at the start of a path', () => mapper({ length: 'secret.length?', rest })],
    ['in a nested template', () => mapper({ part: { secret: string }, rest })],
    [
      'around a nested template',
      () => mapper({ secret: visibleIf(never, string), inner: { rest } }),
    ],
    [
      'around a mapper',
      () => mapper({ secret: string, inner: ['.', check(Boolean, 'is empty'), optional(toRest)] }),
    ],
    [
      'around a checked mapper',
      () =>
        mapper({
          secret: string,
          inner: [
            '.',
            optional(asIs),
            mapper(pipe(check(Boolean, 'is empty'), toRest), { name: 'Checked' }),
          ],
        }),
    ],
    ['around a union', () => mapper({ secret: string, inner: ['.', either(toRest, {})] })],
    [
      'beside a function of the source',
      () => mapper({ part: { secret: string, keys: ['.', Object.keys] }, rest }),
    ],
    ['behind lazy', () => mapper({ part: ['.', lazy(() => toSecret)], rest })],
    [
      'in the reads of a function',
      () => mapper({ one: computed(() => 1, { reads: ['secret'] }), rest }),
    ],
    ['as a discriminator', () => mapper(variant('secret', { s: { rest } }))],
    ['as the discriminator of a mapper', () => mapper(when('secret', 's', toRest, {}))],
    [
      'as the discriminator of a lazy case',
      () => mapper(variant('secret', { s: lazy(() => toRest) })),
    ],
    ['around lazy', () => mapper({ secret: string, inner: ['.', lazy(() => toRest)] })],
    [
      'around a checked mapper in a patch',
      () => partial(mapper({ secret: string, inner: ['.', toRest, check(Boolean, 'is empty')] })),
    ],
    ['after omit', () => omit(toAll, ['secret'])],
    ['after pick', () => pick(toAll, ['rest'])],
    ['after narrow', () => narrow(toAll, { fields: 'rest' })],
    ['after partial', () => partial(omit(toAll, ['secret']))],
    ['when extend adds its rule', () => extend(toRest, { secret: visibleIf(never, string) })],
    ['when extend replaces its rule', () => extend(toSecret, { secret: 'other?', rest })],
    ['when it was omitted before', () => extend(omit(toSecret, ['secret']), { rest })],
    [
      'when it was narrowed away before',
      () => extend(narrow(mapper({ secret: onRequest(string) }), {}), { rest }),
    ],
  ])('%s', (_, make) => {
    expect(restIn(make()({ secret: 's', colour: 'red' }))).toEqual({ colour: 'red' });
    expect(toRest({ secret: 's' })).toEqual({ rest: { secret: 's' } });
  });

  test('only of its own source', () => {
    expect(mapper({ id: string, inner: toRest })({ id: 1, inner: { id: 2 } }).inner).toEqual({
      rest: { id: '2' },
    });
  });

  test('of a named mapper that is also used alone', () => {
    const toBoth = mapper({ alone: toRest, tagged: variant('type', { a: toRest }) });
    expect(Object.keys(toJsonSchema(toBoth).$defs as object)).toContain('Rest');
    expect(() => toJsonSchema(toBoth, { io: 'input' })).not.toThrow();
  });
});

describe('reverse', () => {
  test('spreads the keys back', () => {
    const toEvent = mapper(
      { id: ['event_id', string], times: otherKeys(date) },
      { absent: 'null' },
    );
    const source = { event_id: 'a', start: ISO };
    const written = reverse(toEvent)(toEvent(source));
    expect(written).toEqual(source);
    expect(reverse(toEvent)({ id: 'a', times: null })).toEqual({ event_id: 'a' });
    expect(reverse(mapper({ rest }))({})).toEqual({});
    expect(reverse(mapper({ pet: toPet }))({ pet: { name: 'Rex', rest: { a: 'x' } } })).toEqual({
      pet: { pet_name: 'Rex', a: 'x' },
    });
  });

  test('refuses a declared key, also one that the model leaves out', () => {
    const model = { name: 'Rex', rest: { pet_name: 'x', age: '3', password: 'p' } };
    const refused = [
      ['pet_name', 'forbidden'],
      ['password', 'forbidden'],
    ];
    const result = reverse(toPet).safe(model);
    expect(result).toMatchObject({ error: { issues: [{ sourcePath: ['rest', 'pet_name'] }, {}] } });
    expect(issuesOf(result)).toEqual(refused);
    expect(issuesOf(reverse(omit(toPet, ['name'])).safe(model))).toEqual(refused);
    expect(issuesOf(partial(reverse(toPet)).safe({ rest: model.rest }))).toEqual(refused);
  });

  test('accepts values of another type than the declared fields', () => {
    const written = reverse(mapper({ id: integer, rest }))({ id: 1, rest: { a: 'x' } });
    expect(written).toEqual({ id: 1, a: 'x' });
  });

  test('finds the branch of a best fit', () => {
    const toItem = mapper(bestFit([{ id: string }, { id: string, rest }]));
    expect(toItem({ id: 'a', x: 'y' })).toEqual({ id: 'a', rest: { x: 'y' } });
    expect(reverse(toItem)({ id: 'a', rest: { x: 'y' } })).toEqual({ id: 'a', x: 'y' });
  });

  test('writes the case of a variant', () => {
    const toShape = mapper(variant('type', { a: { type: string, rest }, b: { type: string } }));
    expect(reverse(toShape)(toShape({ type: 'a', x: 'y' }))).toEqual({ type: 'a', x: 'y' });
  });
});

describe('partial', () => {
  test('holds the keys that were sent, and null clears an optional one', () => {
    const toPatch = partial(mapper({ id: integer, rest: otherKeys(optional(string)) }));
    expect(toPatch({})).toStrictEqual({});
    expect(toPatch({ a: 1, b: null })).toEqual({ rest: { a: '1', b: null } });
  });

  test('refuses guarded keys only when some are sent', () => {
    const toPatch = partial(mapper({ id: integer, rest: visibleIf(never, rest) }));
    expect(toPatch({ id: 1 })).toEqual({ id: 1 });
    expect(issuesOf(toPatch.safe({ id: 1, a: 'x' }))).toEqual([['rest', 'forbidden']]);
  });
});

describe('tools', () => {
  test('narrow selects inside the values', () => {
    const toTeams = mapper({ id: integer, teams: otherKeys({ name: string, size: integer }) });
    expect(narrow(toTeams, { fields: 'teams.name' })({ id: 1, a: { name: 'A' } })).toEqual({
      teams: { a: { name: 'A' } },
    });
  });

  test.each(['draft-2020-12', 'draft-07', 'openapi-3.0'] as const)(
    '%s describes both sides',
    (target) => {
      const text = { type: 'string' };
      expect({ ...toJsonSchema(toPet, { io: 'input', target }), $schema: undefined }).toEqual({
        type: 'object',
        properties: { pet_name: text, password: {} },
        required: ['pet_name'],
        additionalProperties: text,
      });
      expect(toJsonSchema(toPet, { target })).toMatchObject({
        properties: { name: text, rest: { type: 'object', additionalProperties: text } },
        required: ['name'],
      });
    },
  );

  test('audit counts the keys as mapped, and looks into their values', () => {
    const toTeams = mapper({
      id: integer,
      teams: otherKeys({ name: string, size: optional(integer) }, { except: ['password'] }),
    });
    const report = audit(toTeams, [{ id: 1, password: 'p', a: { name: 'A', colour: 'red' } }]);
    expect(report.unmapped.map(({ sourcePath }) => sourcePath).sort()).toEqual([
      'a.colour',
      'password',
    ]);
    expect(report.neverPresent).toMatchObject([{ sourcePath: '[*].size' }]);
  });

  test('readsOf asks for the whole source', () => {
    expect(readsOf(mapper({ pet: toPet })).keys.get('pet')).toMatchObject({
      isWhole: true,
      undeclared: undefined,
    });
  });
});
