import {
  asIs,
  check,
  each,
  either,
  firstOf,
  integer,
  json,
  lazy,
  mapper,
  optional,
  otherKeys,
  partial,
  pipe,
  record,
  reverse,
  string,
  tolerant,
  tuple,
  variant,
  type AnyStep,
  type Mapper,
} from '@remold/core';
import { renamedPaths } from '@remold/core/adapter';
import { expect, test } from 'vitest';

const inner = mapper({ b: ['y', string] });
const toTree: Mapper<unknown> = mapper({
  b: ['y', string],
  a: ['x', optional(lazy(() => toTree))],
});

type Keys = (string | number)[];
const pairs: [string, AnyStep, source: Keys, result: Keys][] = [
  ['a nested path', { a: ['x.y', string] }, ['x', 'y'], ['a']],
  ['a nested template', { a: { b: ['x', string] } }, ['x'], ['a', 'b']],
  ['a position', { a: ['x[1]', string] }, ['x', 1], ['a']],
  ['a wildcard', { a: ['x[*].y', each(string)] }, ['x', 2, 'y'], ['a', 2]],
  ['a list', { a: ['x', each(inner)] }, ['x', 2, 'y'], ['a', 2, 'b']],
  ['a whole list', { a: ['x', each(inner)] }, ['x'], ['a']],
  ['a record', { a: ['x', record(inner)] }, ['x', 'k', 'y'], ['a', 'k', 'b']],
  ['a tuple', { a: ['x', tuple([string, inner])] }, ['x', 1, 'y'], ['a', 1, 'b']],
  ['JSON text', { a: ['x', json, inner] }, ['x', 'y'], ['a', 'b']],
  [
    'a check',
    {
      a: [
        'x',
        pipe(
          inner,
          check(() => true, 'is bad'),
        ),
      ],
    },
    ['x', 'y'],
    ['a', 'b'],
  ],
  ['a copy', { a: 'x' }, ['x', 'k'], ['a', 'k']],
  ['other keys', { b: ['y', string], a: otherKeys(asIs) }, ['k'], ['a', 'k']],
  ['a key beside other keys', { b: ['y', string], a: otherKeys(asIs) }, ['y'], ['b']],
  [
    'a union',
    {
      a: ['x', variant('t', { i: { t: string, b: ['y', string] }, j: { t: string, c: integer } })],
    },
    ['x', 'y'],
    ['a', 'b'],
  ],
  ['recursion', toTree, ['x', 'x', 'y'], ['a', 'a', 'b']],
];

test.each(pairs)('follows %s both ways, under partial and reverse too', (_, step, from, to) => {
  const toModel = mapper(step as never) as Mapper<object>;
  for (const forward of [toModel, partial(toModel), tolerant(toModel, { onIssue() {} })]) {
    expect(renamedPaths(forward, from, 'result')).toEqual([to]);
    expect(renamedPaths(forward, to, 'source')).toEqual([from]);
  }
  for (const backward of [reverse(toModel), partial(reverse(toModel))]) {
    expect(renamedPaths(backward, from, 'source')).toEqual([to]);
    expect(renamedPaths(backward, to, 'result')).toEqual([from]);
  }
});

test('returns every path of a key that several rules or spellings share', () => {
  const step = { a: 'x', b: [firstOf('x', 'y'), string] } as const;
  expect(renamedPaths(step, ['x'], 'result')).toEqual([['a'], ['b']]);
  expect(renamedPaths(step, ['b'], 'source')).toEqual([['x'], ['y']]);
});

test('stops at a function, and finds nothing for a key without a rule', () => {
  const step = mapper({ a: ['x', String], all: ['.', String] });
  expect(renamedPaths(step, ['x', 'y'], 'result')).toEqual([['a']]);
  expect(renamedPaths(step, ['z'], 'result')).toEqual([]);
  expect(renamedPaths(step, ['z'], 'source')).toEqual([]);
});

test('follows a deep path through a recursive union', () => {
  const next = lazy(() => toChain);
  const toChain: Mapper<unknown> = mapper(either({ a: ['x', next] }, { a: ['x', next], b: 'y' }));
  expect(renamedPaths(toChain, Array(60).fill('x'), 'result')).toEqual([Array(60).fill('a')]);
});
