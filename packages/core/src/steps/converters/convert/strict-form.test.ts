import * as core from '@remold/core';
import { audit, toJsonSchema } from '@remold/core/contract';
import { expect, test } from 'vitest';
import { issuesOf, reasonsOf } from '../../../errors/test/issues-of';

const { boolean, each, integer, mapper, number, oneOf, optional, string } = core;
const exact = { convert: false } as const;

test.each([
  ['string', string, 'a', true],
  ['string.with', string.with({ trim: true }), 'a', 1],
  ['number', number, 1.5, '1.5'],
  ['integer.with', integer.with({ min: 1 }), 1, '1'],
  ['boolean', boolean, true, 'true'],
  ['oneOf', oneOf(['open']), 'open', 'OPEN'],
  ['oneOf of numbers', oneOf([1]), 1, '1'],
])('convert: false makes %s strict', (_, step, good, convertible) => {
  const template = { a: step };
  expect(mapper(template, exact)({ a: good })).toEqual({ a: good });
  expect(mapper(template, exact).safe({ a: convertible }).ok).toBe(false);
  expect(mapper(template, { convert: true }).safe({ a: convertible }).ok).toBe(true);
  expect(mapper(template).safe({ a: convertible }).ok).toBe(true);
});

test('convert: false keeps limits, and leaves the other converters alone', () => {
  const map = mapper({ n: integer.with({ max: 1 }), at: core.date }, exact);
  expect(reasonsOf(map, { n: 2, at: '2026-01-02' })).toEqual([['too_large', { max: 1 }]]);
});

test('convert: false reaches inline templates, but not another mapper', () => {
  const map = mapper(
    {
      rows: each({ a: string }),
      nested: { b: string },
      later: core.lazy(() => ({ a: string })),
      pay: core.variant('type', { card: { a: string } }),
      own: mapper({ a: string }),
    },
    exact,
  );
  const one = { a: 1, type: 'card' };
  expect(issuesOf(map, { rows: [one], b: 1, later: one, pay: one, own: one })).toEqual([
    'invalid_type rows.0.a',
    'invalid_type nested.b < b',
    'invalid_type later.a',
    'invalid_type pay.a',
  ]);
});

test('derived mappers stay exact, with their added fields', () => {
  const map = mapper({ a: string, b: optional(string) }, exact);
  const derived = [
    core.partial(map),
    core.pick(map, ['a']),
    core.omit(map, ['b']),
    core.narrow(map, { fields: 'a' }),
  ];
  for (const one of derived) expect(issuesOf(one, { a: 1 })).toEqual(['invalid_type a']);
  expect(issuesOf(core.extend(map, { c: integer }), { a: '', c: '1' })).toEqual(['invalid_type c']);
  expect(core.reverse(map)({ a: 'x' })).toEqual({ a: 'x' });
});

test('JSON Schema and audit see the strict forms', () => {
  const map = mapper({ a: string }, exact);
  expect(toJsonSchema(map)).toEqual(toJsonSchema(mapper({ a: string.strict })));
  expect(audit(map, [{ a: 1 }, { a: 'x' }])).toEqual(
    audit(mapper({ a: string.strict }), [{ a: 1 }, { a: 'x' }]),
  );
});

test('convert must be a boolean', () => {
  expect(() => mapper({}, { convert: 'false' } as never)).toThrow(
    'the option convert must be one of true, false',
  );
});

test('oneOf.strict accepts only a member itself', () => {
  const map = mapper({ a: optional(oneOf.strict(['open', 1])) });
  expect([map({ a: 'open' }), map({ a: 1 })]).toEqual([{ a: 'open' }, { a: 1 }]);
  for (const a of ['Open', ' open', '1', 1n, ''])
    expect(reasonsOf(map, { a })).toEqual([['not_a_member', { members: ['open', 1] }]]);
  expect(oneOf.strict(['open'], { fallback: 'other' })('OPEN')).toBe('other');
  expect(() => mapper({ a: oneOf.strict } as never)).toThrow('call it');
});

test('a template file can ask for each exact form', () => {
  const map = core.parseMapper({
    remold: 2,
    options: { convert: false },
    template: {
      a: '$string',
      b: { '$oneOf.strict': ['x'] },
      c: { '$optional.strict': '$string' },
      d: { '$withDefault.strict': ['$integer', 1] },
      e: { $date: { min: '2026-01-01', writeAs: 'local' } },
      f: { $uuid: { version: 7 } },
    },
  });
  const f = '0193f1c2-7b3a-7c11-9d4e-5a6b7c8d9e0f';
  const model = map({ a: '', b: 'x', e: '2026-01-02', f });
  expect(core.reverse(map)(model as never)).toEqual({
    a: '',
    b: 'x',
    d: 1,
    e: '2026-01-02T00:00',
    f,
  });
  const bad = { a: 1, b: 'X', c: null, d: null, e: '2025-01-01', f: f.replace('7c', '4c') };
  expect(issuesOf(map, bad).map((issue) => issue.at(-1))).toEqual([...'abcdef']);
});

test.each([
  [{ $date: { writeAs: 'iso' } }, 'writeAs must be utc, local or date'],
  [{ $dateOnly: { writeAs: 'date' } }, 'has no option "writeAs"'],
  [{ $date: { min: 'soon' } }, 'min and max must be dates'],
  [{ $uuid: { version: '4' } }, 'version must be'],
  [{ '$withDefault.strict': '$string' }, 'write $withDefault.strict as'],
])('a template file refuses %j', (a, reason) => {
  expect(() => core.parseMapper({ remold: 2, template: { a } })).toThrow(reason);
});
