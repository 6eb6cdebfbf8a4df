import {
  asIs,
  bestFit,
  boolean,
  codec,
  constant,
  date,
  each,
  either,
  integer,
  lazy,
  lookup,
  mapper,
  nullable,
  oneOf,
  optional,
  partial,
  record,
  reverse,
  string,
  variant,
  visibleIf,
  when,
  type Mapper,
} from '@remold/core';
import { toJsonSchema } from '@remold/core/contract';
import fc from 'fast-check';
import { expect, expectTypeOf, test } from 'vitest';
import { issuesOf } from '../../errors/test/issues-of';

const AT = '2026-01-02T03:04:05.678Z';
const toCustomer = mapper({ id: string, createdAt: ['created_at', date] });

test.each([
  ['types', either(string.strict, toCustomer), ['c1', { id: 'c1', created_at: AT }]],
  ['a date beside a number', either(integer.strict, date), [1, AT]],
  ['null and absence', either(nullable(date), optional(boolean)), [null, AT, true, undefined]],
  ['lists', bestFit([each({ a: 'x' }), each({ b: 'y' })]), [[{ x: 1 }], [{ y: 1 }], []]],
  [
    'constants',
    either({ is: constant(1), n: 'a' }, { is: constant(2), n: 'b' }),
    [{ a: 1 }, { b: 1 }],
  ],
  [
    'enums',
    either({ t: oneOf(['a']), n: 'a' }, { t: oneOf(['b']), n: 'b' }),
    [
      { t: 'a', a: 1 },
      { t: 'b', b: 1 },
    ],
  ],
  ['required keys', bestFit([{ n: 'a' }, { n: 'b', m: 'c' }]), [{ a: 1 }, { b: 1, c: 2 }]],
  [
    'nested keys',
    either({ in: ['a', { x: 'x' }] }, { in: ['b', { y: 'y' }] }),
    [{ a: { x: 1 } }, { b: { y: 1 } }],
  ],
  [
    'branches that agree',
    bestFit([
      { id: 'ID', a: 'a?' },
      { id: 'ID', b: 'b?' },
    ]),
    [{ ID: 1 }, { ID: 1, b: 2 }],
  ],
  [
    'merged branches',
    bestFit(
      [
        { id: 'ID', a: 'A' },
        { id: 'ID', b: 'B' },
      ],
      { merge: true },
    ),
    [
      { ID: 1, A: 2 },
      { ID: 1, A: 2, B: 3 },
    ],
  ],
  ['otherwise', variant('t', { a: { x: 'X' } }, { y: 'Y' }), [{ t: 'a', X: 1 }, { Y: 1 }]],
  [
    'an otherwise that reuses the key of the tag',
    variant('t', { a: { t: 't', x: 'X' } }, { t: 'u' }),
    [{ t: 'a', X: 1 }, { u: 'a' }],
  ],
  [
    'cases of different types',
    variant('t', { n: { v: integer }, d: { v: date } }),
    [
      { t: 'n', v: 1 },
      { t: 'd', v: AT },
    ],
  ],
  [
    'cases of which one maps the tag',
    variant('t', { a: { t: string, n: 'A' }, b: { n: 'B' } }),
    [
      { t: 'a', A: 1 },
      { t: 'b', B: 1 },
    ],
  ],
  [
    'a tag that may be missing',
    when('t', undefined, { t: 't?', n: 'A' }, variant('t', { b: { t: 't', n: 'B' } })),
    [{ A: 1 }, { t: 'b', B: 1 }],
  ],
  [
    'a union in a case',
    variant('t', { a: either({ x: 'X' }, { y: 'Y' }), b: { z: 'Z' } }),
    [
      { t: 'a', Y: 1 },
      { t: 'b', Z: 1 },
    ],
  ],
])('undoes a union by %s', (_, step, values) => {
  const map = mapper({ value: ['v', step] });
  for (const v of values) expect(reverse(map)(map({ v }))).toEqual({ v });
});

test('types what it writes', () => {
  const back = reverse(mapper({ customer: either(string.strict, toCustomer) }));
  expectTypeOf(back({ customer: 'c1' }).customer).toEqualTypeOf<
    string | { id: string; created_at: string }
  >();
  const best = reverse(mapper({ at: bestFit([date, { n: ['count', integer] }]) }));
  expectTypeOf(best({ at: { n: 1 } }).at).toEqualTypeOf<string | { count: number }>();
});

test('reports a value that branches would write differently', () => {
  const back = reverse(mapper({ state: either(lookup({ A: 'active' }), string) }));
  expect(back({ state: 'other' })).toEqual({ state: 'other' });
  expect(issuesOf(back, { state: 'active' })).toEqual(['ambiguous state']);

  const inner = either({ v: either(lookup({ A: 'a' }), string) }, { v: ['w', string] });
  expect(issuesOf(reverse(mapper({ inner })), { inner: { v: 'a' } })).toEqual([
    'ambiguous inner.v',
  ]);

  const merged = bestFit(
    [
      { n: 'x', a: 'a?' },
      { n: 'y', b: 'b?' },
    ],
    { merge: true },
  );
  expect(issuesOf(reverse(mapper({ merged })), { merged: { n: 1 } })).toEqual(['ambiguous merged']);
});

test('throws at once if no model could be written', () => {
  const at = either(date, date.with({ epoch: 'seconds' }));
  expect(() => reverse(mapper({ at }))).toThrow('Cannot reverse "at": the branches');
  expect(() => reverse(mapper(variant('t', { a: { x: 'x' } }, { x: 'x' })))).toThrow(
    'different models',
  );
});

test('reports a model that no branch returns, and drops no key', () => {
  const back = reverse(mapper({ c: either(string.strict, toCustomer) }));
  expect(issuesOf(back, { c: 1 })).toEqual(['invalid_value c']);
  expect(issuesOf(back, { c: { id: 'c1' } })).toEqual(['missing c.created_at < c.createdAt']);
  const merged = reverse(mapper(bestFit([{ a: 'a' }, { b: 'b', c: 'c' }], { merge: true })));
  expect(issuesOf(merged, { a: 1, b: 2 })).toEqual(['missing c']);
});

test('hands a codec only what its branch returns', () => {
  const upper = codec(string, (text) => text.toUpperCase());
  const back = reverse(mapper({ v: either(integer.strict, upper) }));
  expect([back({ v: 1 }), back({ v: 'a' })]).toEqual([{ v: 1 }, { v: 'A' }]);
});

test('keeps to omit, guards, partial and JSON Schema', () => {
  const user = { id: 'ID', size: ['ID', (id) => id.length], role: visibleIf(() => false, 'role') };
  const back = reverse(mapper({ n: 'N', by: either(string.strict, user) }), { omit: ['by.size'] });
  expect(partial(back)({ by: { id: 'a' } })).toEqual({ by: { ID: 'a' } });
  expect(issuesOf(back, { n: 1, by: { id: 'a', role: 'admin' } })).toEqual(['forbidden by.role']);
  expect(toJsonSchema(reverse(mapper(either(integer.strict, date))))).toMatchObject({
    anyOf: [{ type: 'integer' }, { type: 'string' }],
  });
});

test('undoes hundreds of mappers that refer to each other, and a deep model', () => {
  const count = 600;
  const mappers: Mapper<unknown>[] = Array.from({ length: count }, (_, index) => {
    const next = [
      'NEXT',
      optional(
        either(
          string.strict,
          lazy(() => mappers[(index + 1) % count]),
        ),
      ),
    ];
    return mapper(
      bestFit([
        { next, a: 'A?' },
        { next, b: 'B?' },
      ]),
    );
  });
  let source: unknown = 'end';
  for (let level = 0; level < 50; level++) source = { NEXT: source };
  expect(reverse(mappers[0])(mappers[0](source))).toEqual(source);
});

test('writes the source that it was given, or says that it cannot tell', () => {
  const leaves = [
    [integer.strict, 7],
    [string.strict, 'text'],
    [date, AT],
    [boolean.strict, true],
    [lookup({ K: 'text' }), 'K'],
  ];
  const field = fc.record({
    key: fc.constantFrom('a', 'b', 'c'),
    isMoved: fc.boolean(),
    isOptional: fc.boolean(),
    isSent: fc.boolean(),
    leaf: fc.constantFrom(...leaves),
  });
  const branch = fc.uniqueArray(field, { selector: ({ key }) => key, minLength: 1 });
  const pathOf = ({ key, isMoved }) => (isMoved ? `${key}_` : key);
  const templateOf = (fields) =>
    Object.fromEntries(
      fields.map((one) => [
        one.key,
        [pathOf(one), one.isOptional ? optional(one.leaf[0]) : one.leaf[0]],
      ]),
    );
  let restored = 0;

  fc.assert(
    fc.property(fc.array(branch, { minLength: 2, maxLength: 4 }), fc.nat(), (branches, pick) => {
      const fields = branches[pick % branches.length];
      const sent = fields.filter((one) => one.isSent || !one.isOptional);
      const source = Object.fromEntries(sent.map((one) => [pathOf(one), one.leaf[1]]));
      const model = mapper(templateOf(fields))(source);
      let back;
      try {
        back = reverse(mapper(bestFit(branches.map(templateOf))));
      } catch (error) {
        return void expect(error.message).toContain('the same models');
      }
      const result = back.safe(model);
      if (!result.ok)
        return void expect(result.error.issues).toMatchObject([{ code: 'ambiguous' }]);
      expect(result.value).toEqual(source);
      restored++;
    }),
    { seed: 18, numRuns: 400 },
  );
  expect(restored).toBeGreaterThan(300);
});

test('a branch that copies any object yields to one that declares the keys', () => {
  const back = (...branches) => reverse(mapper(bestFit([record(asIs), ...branches])));
  expect(back({ id: 'ID' })({ id: 1 })).toEqual({ ID: 1 });
  expect(back({ id: 'ID' })({ id: 1, more: 2 })).toEqual({ id: 1, more: 2 });
  expect(back({ id: 'ID' }, { id: 'id' }).safe({ id: 1 }).error.issues).toMatchObject([
    { code: 'ambiguous' },
  ]);
});
