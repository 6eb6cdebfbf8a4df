import * as r from '@remold/core';
import { clientIssues, requestMapper } from '@remold/core/adapter';
import { describe, expect, test } from 'vitest';

const { each, integer, mapper, optional, record, string } = r;

function outcome(result) {
  return result.ok
    ? result.value
    : clientIssues(result.error).map(({ reason, path }) => [reason, ...path]);
}

function formOf(search: string) {
  const form = new FormData();
  for (const [name, value] of new URLSearchParams(search)) form.append(name, value);
  return form;
}

const repeat = (length: number, pair: (index: number) => string) =>
  Array.from({ length }, (_, index) => pair(index)).join('&');

const ids = mapper({ id: each(integer) });
const rows = mapper({ rows: each({ id: integer }) });
const price = mapper({ min: ['price.min', integer] });
const strict = mapper(
  {
    q: optional(string),
    min: ['price.min?', integer],
    rows: optional(each({ id: optional(integer) })),
  },
  { unknownKeys: 'error' },
);
const toTree = mapper({ n: optional(integer), or: optional(each(r.lazy(() => toTree))) });
const free = mapper({ f: 'f' });

describe.each([
  ['URLSearchParams', (search: string) => new URLSearchParams(search)],
  ['FormData', formOf],
])('%s', (_, parse) => {
  test.each<[string, r.AnyStep, unknown]>([
    ['id=1&id=2', ids, { id: [1, 2] }],
    ['id[]=1&id[]=2', ids, { id: [1, 2] }],
    ['id[]=1', ids, { id: [1] }],
    ['id[10]=3&id[9]=2&id[0]=1', ids, { id: [1, 2, 3] }],
    ['id[99999999999999999999]=2&id[4294967294]=1', ids, { id: [1, 2] }],
    ['id=1&id[]=1&id[0]=1', ids, { id: [1] }],
    ['id=1&id[]=2', ids, [['ambiguous', 'id']]],
    ['id[]=1&id[0]=2', ids, [['ambiguous', 'id']]],
    ['id[0]=1&id[7]=x', ids, [['format', 'id', 7]]],
    ['id=1&x[]=1&x[0]=2', ids, { id: [1] }],
    ['price[min]=5', price, { min: 5 }],
    ['price.min=5', price, { min: 5 }],
    ['price.min=5&price[min]=5', price, { min: 5 }],
    ['price.min=5&price[min]=6', price, [['ambiguous', 'price', 'min']]],
    ['price=5&price[min]=6', price, [['ambiguous', 'price']]],
    ['rows[1].id=2&rows[0][id]=1&rows.2.id=3', rows, { rows: [{ id: 1 }, { id: 2 }, { id: 3 }] }],
    ['rows[][id]=1', rows, { rows: [{ id: 1 }] }],
    ['rows[id]=1', rows, { rows: [{ id: 1 }] }],
    ['rows[id]=1&rows[0][id]=2', rows, [['ambiguous', 'rows']]],
    ['rows[][id]=1&rows[][id]=2', rows, [['invalid_type', 'rows', 0, 'id']]],
    ['rows[4][id]=1', mapper({ ids: ['rows[*].id', each(integer)] }), { ids: [1] }],
    ['a[b]=1&a.b=2', mapper({ x: '["a[b]"]', y: '["a.b"]' }), { x: '1', y: '2' }],
    ['a[b][]=1', mapper({ x: ['["a[b]"]', each(integer)] }), { x: [1] }],
    ['q=a&q[x]=b&q.y=c', mapper({ q: string }), { q: 'a' }],
    ['q[x]=b', mapper({ q: optional(string) }), [['invalid_type', 'q']]],
    [
      'price_range[min_value]=5&tag_ids[]=1',
      mapper(
        { min: ['price_range', { minValue: integer }], tagIds: each(integer) },
        { sourceCase: 'snake' },
      ),
      { min: { minValue: 5 }, tagIds: [1] },
    ],
    ['n[5]=1&n[7]=2', mapper({ n: record(integer) }), { n: { 5: 1, 7: 2 } }],
    ['n[a.b]=1&n.c=2', mapper({ n: record(integer) }), { n: { 'a.b': 1, c: 2 } }],
    ['a[]=1&b=2', mapper(record(each(integer))), { a: [1], b: [2] }],
    ['p[1]=2&p[0]=a', mapper({ p: r.tuple([string, integer]) }), { p: ['a', 2] }],
    ['p[1]=2', mapper({ p: r.tuple([string, integer]) }), [['missing', 'p', 0]]],
    ['p[4294967294]=2', mapper({ p: r.tuple([integer]) }), [['too_long', 'p']]],
    [
      'id[]=1&a[b]=2&c.d=3&pin[]=4',
      mapper({ id: each(integer), rest: r.otherKeys(string, { except: ['pin'] }) }),
      { id: [1], rest: { 'a[b]': '2', 'c.d': '3' } },
    ],
    ['v.a=1', mapper({ v: ['v', r.either(integer, { a: integer })] }), { v: { a: 1 } }],
    ['v[]=1', mapper({ v: ['v', r.either({ a: integer }, each(integer))] }), { v: [1] }],
    [
      'by.kind=ids&by[id][]=1',
      mapper({ by: ['by', r.variant('kind', { ids, price })] }),
      { by: { id: [1] } },
    ],
    ['or[0].or[0][n]=1', toTree, { or: [{ or: [{ n: 1 }] }] }],
    ['price.min=5', r.partial(mapper({ min: ['price.min', integer], q: string })), { min: 5 }],
    ['f[a][]=1&f[b][0]=2&f[c][2024]=3', free, { f: { a: ['1'], b: ['2'], c: { 2024: '3' } } }],
    ['price[min]=1&rows[0].id=2', strict, { min: 1, rows: [{ id: 2 }] }],
    ['other[a][]=1', strict, [['unknown_key', 'other[a][]']]],
    ['price[mni]=1', strict, [['unknown_key', 'price[mni]']]],
    ['price.mni=1', strict, [['unknown_key', 'price.mni']]],
    ['rows[3][di][x]=1', strict, [['unknown_key', 'rows[3][di][x]']]],
    [
      'id=1&id[]=2&n=x',
      mapper({ id: each(integer), n: integer }),
      [
        ['ambiguous', 'id'],
        ['format', 'n'],
      ],
    ],
  ])('%s', (search, step, expected) => {
    expect(outcome(requestMapper(step)(parse(search)))).toEqual(expected);
  });
});

const read = (step, search: string) => outcome(requestMapper(step)(new URLSearchParams(search)));

test.each([() => 'id=1', () => 'id[]=1', (index) => `id[${index}]=1`])(
  'a list has at most 1,000 items, unless its max is higher (%#)',
  (pair) => {
    expect(read(ids, repeat(1000, pair)).id).toHaveLength(1000);
    expect(read(ids, repeat(1001, pair))).toEqual([['too_long', 'id']]);
    const long = mapper({ id: each(integer, { max: 2000 }) });
    expect(read(long, repeat(1001, pair)).id).toHaveLength(1001);
  },
);

test('a name that nests without end is an issue', () => {
  expect(read(free, `f${'[a]'.repeat(5000)}=1`)[0][0]).toBe('too_deep');
  expect(read(toTree, `or${'[0][or]'.repeat(5000)}=1`)[0][0]).toBe('too_deep');
});

test('no key reaches a prototype', () => {
  const search = '__proto__[x]=1&f[__proto__][x]=1&f[constructor][prototype][x]=1&__proto__.x=1';
  const { f } = read(free, search);
  expect(JSON.stringify(f)).toBe('{"constructor":{"prototype":{"x":"1"}}}');
  expect(Object.getPrototypeOf(f)).toBe(Object.prototype);
  expect(Object.getPrototypeOf(read(record(record(string)), '__proto__[x]=1'))).toBe(
    Object.prototype,
  );
  expect('x' in {}).toBe(false);
});

test('an object that is no plain record is placed like text', () => {
  const [first, second] = [new Date(1), new Date(2)];
  const map = requestMapper(mapper({ at: each(r.asIs) }));
  const form = (fields) => outcome(map(fields, { isQuery: true }));
  expect(form({ 'at[1]': second, 'at[0]': first }).at[1]).toBe(second);
  expect(form({ 'at[]': first }).at[0]).toBe(first);
  expect(form({ at: ['a'], 'at[1]': first })).toEqual({ at: ['a', first] });
  expect(form({ at: [{ a: 'a' }], 'at[0][b]': first })).toEqual({ at: [{ a: 'a', b: first }] });
  expect(form({ 'at[]': first, 'at[0]': second })).toEqual([['ambiguous', 'at']]);
});

describe('what a parser has nested', () => {
  const sparse = Object.assign([], { 0: '1', 4_000_000_000: '2' });
  test.each<[string, r.AnyStep, object, unknown]>([
    ['a list that became an object', ids, { id: { 0: '1', 21: '2' } }, { id: [1, 2] }],
    [
      'a long list that no step describes',
      free,
      { f: { ...Array(21).fill('a') } },
      { f: Array(21).fill('a') },
    ],
    ['a sparse array', ids, { id: sparse }, { id: [1, 2] }],
    [
      'brackets past its depth',
      mapper({ n: 'a.b.c.d' }),
      { a: { b: { '[c][d]': '1' } } },
      { n: '1' },
    ],
    ['a name with brackets', mapper({ n: '["a[b]"]' }), { a: { b: '1' } }, { n: '1' }],
    ['a name with empty brackets', mapper({ n: '["a[]"]' }), { a: ['1'] }, { n: ['1'] }],
    ['an unknown key', strict, { a: { b: '1' } }, [['unknown_key', 'a[b]']]],
    ['values of any type', free, { f: { a: null, b: [], c: 1 } }, { f: { a: null, b: [], c: 1 } }],
    [
      'a key that only a function reads',
      mapper({ n: r.computed((_, source: { a: { b: string } }) => source.a.b) }),
      { a: { b: '1' } },
      { n: '1' },
    ],
  ])('%s', (_, step, query, expected) => {
    expect(outcome(requestMapper(step)(query, { isQuery: true }))).toEqual(expected);
  });

  test('is not read outside a query', () => {
    expect(outcome(requestMapper(ids)({ 'id[]': '1' }))).toEqual([['missing', 'id']]);
  });
});

test('the option key maps one value, whatever is wrong with the others', () => {
  const map = (search) =>
    outcome(requestMapper(each(integer))(new URLSearchParams(search), { key: 'id' }));
  expect(map('id[]=1&a[]=1&a[0]=2')).toEqual([1]);
  expect(map('id[3]=x')).toEqual([['format', 3]]);
  expect(map('id=1&id[]=2')).toEqual([['ambiguous']]);
  expect(map('a=1')).toEqual([['missing']]);
});

test('a function still gets the URLSearchParams if no name is nested', () => {
  const step = mapper({ q: r.computed((_, source: URLSearchParams) => source.get('q')) });
  expect(read(step, 'q=a&utm.source=b&x[y]=c')).toEqual({ q: 'a' });
});

test('an async mapper reads the same', async () => {
  const doubled = r.load(async (keys: number[]) => new Map(keys.map((key) => [key, key * 2])));
  const map = requestMapper(mapper({ id: each(r.pipe(integer, doubled)) }));
  expect(outcome(await map.async(new URLSearchParams('id[]=1&id[]=2')))).toEqual({ id: [2, 4] });
  expect(outcome(await map.async(new URLSearchParams('id=1&id[]=2')))).toEqual([
    ['ambiguous', 'id'],
  ]);
});
