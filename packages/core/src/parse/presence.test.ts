import {
  bigint,
  boolean,
  date,
  dateOnly,
  email,
  integer,
  mapper,
  nullable,
  number,
  oneOf,
  optional,
  string,
  url,
  uuid,
  withDefault,
} from '@remold/core';
import { describe, expect, test } from 'vitest';

const box = (value) => [value];
const MISSING = ['missing'];

function outcomeOf(rule, source) {
  const result = mapper({ x: rule }).safe(source);
  return result.ok ? result.value : result.error.issues.map((issue) => issue.code);
}

describe.each([
  ['a required path', ['a.b', box], MISSING, { x: [null] }],
  ['an optional path', ['a.b?', box], {}, {}],
  ['optional', ['a.b', optional(box)], {}, {}],
  ['nullable', ['a.b', nullable(box)], MISSING, { x: null }],
  ['withDefault', ['a.b', withDefault(box, 'v')], { x: 'v' }, { x: 'v' }],
  ['optional(nullable)', ['a.b', optional(nullable(box))], {}, { x: null }],
  ['nullable(optional)', ['a.b', nullable(optional(box))], {}, { x: null }],
  ['? and nullable', ['a.b?', nullable(box)], {}, { x: null }],
  ['? and withDefault', ['a.b?', withDefault(box, 'v')], { x: 'v' }, { x: 'v' }],
  ['withDefault(optional)', ['a.b', withDefault(optional(box), 'v')], { x: 'v' }, { x: 'v' }],
  ['withDefault(nullable)', ['a.b', withDefault(nullable(box), 'v')], { x: 'v' }, { x: null }],
  ['nullable(withDefault)', ['a.b', nullable(withDefault(box, 'v'))], { x: 'v' }, { x: null }],
])('%s', (_, rule, ifMissing, ifNull) => {
  test.each([{}, { a: {} }, { a: { b: undefined } }, { a: null }, { a: 1 }])(
    'with nothing at the path in %j',
    (source) => {
      expect(outcomeOf(rule, source)).toStrictEqual(ifMissing);
    },
  );

  test('with null', () => {
    expect(outcomeOf(rule, { a: { b: null } })).toStrictEqual(ifNull);
  });

  test.each([[''], [0], [false], [[]]])('hands on %j', (b) => {
    expect(outcomeOf(rule, { a: { b } })).toStrictEqual({ x: [b] });
  });
});

test('later steps are skipped after an absent optional, and follow a default', () => {
  expect(outcomeOf(['a', optional(string), box], {})).toStrictEqual({});
  expect(outcomeOf(['a?', withDefault(string, 'v'), box], {})).toStrictEqual({ x: ['v'] });
});

test.each(
  Object.entries({
    number,
    integer,
    bigint,
    boolean,
    date,
    dateOnly,
    uuid,
    email,
    url,
    oneOf: oneOf(['a']),
  }),
)('blank text counts as null for %s', (_, step) => {
  for (const x of ['', '  ']) {
    expect(outcomeOf(optional(step), { x })).toStrictEqual({});
    expect(outcomeOf(['x?', step, box], { x })).toStrictEqual({});
    expect(outcomeOf(nullable(step), { x })).toStrictEqual({ x: null });
    expect(outcomeOf(withDefault(step, 'v'), { x })).toStrictEqual({ x: 'v' });
    expect(outcomeOf(step, { x })).toEqual(['invalid_value']);
  }
  expect(mapper({ x: step }).safe({ x: null }).ok).toBe(false);
});

test('blank text stays text for string', () => {
  expect(outcomeOf(optional(string), { x: '' })).toStrictEqual({ x: '' });
});
