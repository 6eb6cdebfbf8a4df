import { each, integer, mapper, nullable, withDefault } from '@remold/core';
import { expect, test } from 'vitest';
import { failureOf, issuesOf } from '../errors/test/issues-of';

const items = [{ n: '1' }, {}, { n: null }];

test('a ? after [*] keeps the place of each item', () => {
  expect(mapper({ ns: 'items[*].n?' })({ items })).toStrictEqual({
    ns: ['1', undefined, undefined],
  });
  expect(issuesOf(mapper({ ns: 'items[*].n?' }), {})).toEqual(['missing ns < items']);
});

test('a ? before [*] is about the list alone', () => {
  const map = mapper({ ns: 'items?[*].n' });
  expect(map({ items: null })).toStrictEqual({});
  expect(issuesOf(map, { items })).toEqual(['missing ns.1 < items.1.n']);
});

test.each([
  [integer, [1, undefined, undefined]],
  [nullable(integer), [1, undefined, null]],
  [withDefault(integer, 0), [1, 0, 0]],
])('a ? after [*] reaches the following each (%#)', (step, ns) => {
  expect(mapper({ ns: ['items[*].n?', each(step)] })({ items })).toStrictEqual({ ns });
});

test('refuses a value that is no list', () => {
  expect(issuesOf(mapper({ ns: 'items[*].n' }), { items: 'ab' })).toEqual([
    'invalid_type ns < items',
  ]);
});

test('issues have every index on both sides', () => {
  const map = mapper({ ns: ['a[*].b[*].n', each(each(integer))] });
  expect(issuesOf(map, { a: [{ b: [] }, {}, { b: [{ n: 'x' }, {}] }] })).toEqual([
    'missing ns.1 < a.1.b',
    'invalid_value ns.2.0 < a.2.b.0.n',
    'missing ns.2.1 < a.2.b.1.n',
  ]);
});

test('an item without the key hides neither the good items nor the other issues', () => {
  const map = mapper({ ns: ['items[*].n', each(integer)] });
  const source = { items: [{ n: '1' }, {}, { n: 'x' }] };
  expect(issuesOf(map, source)).toEqual([
    'missing ns.1 < items.1.n',
    'invalid_value ns.2 < items.2.n',
  ]);
  expect(failureOf(map, source).partial).toStrictEqual({ ns: [1, undefined, undefined] });
});

test('partial holds copied items, but none that a step has yet to see', () => {
  const map = mapper({ a: 'items[*].n', b: 'items?[*].n', masked: ['items[*].n', () => '***'] });
  expect(failureOf(map, { items }).partial).toStrictEqual({
    a: ['1', undefined, null],
    b: ['1', undefined, null],
  });
});

test('a list that is null is named as such', () => {
  expect(failureOf(mapper({ all: 'list[*].n' }), { list: null }).message).toMatch(
    /"list" is null$/,
  );
});
