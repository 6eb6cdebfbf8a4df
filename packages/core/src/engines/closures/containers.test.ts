import { each, integer, mapper, partial, record, string, withDefault } from '@remold/core';
import { runInNewContext } from 'node:vm';
import { describe, expect, test } from 'vitest';
import { failureOf, issuesOf } from '../../errors/test/issues-of';

const asIs = (value) => value;

function formOf(query) {
  const form = new FormData();
  for (const [name, value] of new URLSearchParams(query)) form.append(name, value);
  return form;
}

describe.each([
  ['URLSearchParams', (query) => new URLSearchParams(query)],
  ['FormData', formOf],
  ['Headers', (query) => new Headers([...new URLSearchParams(query)])],
])('%s', (_, make) => {
  const paging = mapper({
    size: withDefault(integer, 20),
    sort: withDefault(string, 'id'),
    keys: 'keys?',
  });

  test('is read by its entries alone', () => {
    expect(paging(make('size=50&sort=name'))).toEqual({ size: 50, sort: 'name' });
    expect(paging(make('other=1'))).toStrictEqual({ size: 20, sort: 'id' });
  });

  test('is read along a path, by partial and by record', () => {
    expect(mapper({ size: 'query.size' })({ query: make('size=5') })).toEqual({ size: '5' });
    expect(partial(paging)(make('size=5'))).toStrictEqual({ size: 5 });
    expect(mapper(record(integer))(make('a=1&size=2'))).toEqual({ a: 1, size: 2 });
  });

  test('returns a lone value as a list where one is wanted', () => {
    const source = make('tag=a');
    expect(mapper({ tag: each(string) })(source)).toEqual({ tag: ['a'] });
    expect(partial(mapper({ tag: each(string) }))(source)).toEqual({ tag: ['a'] });
    expect(mapper(record(each(string)))(source)).toEqual({ tag: ['a'] });
  });

  test('shows its names to unknownKeys', () => {
    const map = mapper({ a: string }, { unknownKeys: 'error' });
    expect(issuesOf(map, make('a=1&b=2&b=3'))).toEqual(['unknown_key < b']);
  });

  test('is no list', () => {
    expect(issuesOf(mapper(each(asIs)), make('a=1'))).toEqual(['invalid_type']);
  });
});

test.each([new URLSearchParams('id=1&id=2'), formOf('id=1&id=2')])(
  'a repeated name is a list, and no single value (%#)',
  (source) => {
    expect(mapper({ id: each(integer) })(source)).toEqual({ id: [1, 2] });
    expect(issuesOf(mapper({ id: integer }), source)).toEqual(['invalid_type id']);
  },
);

test('the name of a header has no case', () => {
  expect(mapper({ tag: 'ETag' })(new Headers({ etag: 'x' }))).toEqual({ tag: 'x' });
});

test('a file in a form is handed on', () => {
  const form = new FormData();
  form.set('photo', new Blob(['x']), 'me.png');
  expect(mapper({ name: 'photo.name' })(form)).toEqual({ name: 'me.png' });
});

describe.each([
  ['a Map', (entries) => new Map(entries)],
  ['a Map of another realm', (entries) => runInNewContext('new Map(entries)', { entries })],
])('%s', (_, make) => {
  test('is read by its entries first', () => {
    const map = mapper({ size: integer, keys: 'keys?' });
    expect(map(make([['size', 9]]))).toStrictEqual({ size: 9 });
    expect(map(make([['keys', 'k']]))).toStrictEqual({ size: 1, keys: 'k' });
  });

  test('is a dictionary, and no list', () => {
    expect(mapper(record(integer))(make([['a', '1']]))).toEqual({ a: 1 });
    expect(issuesOf(mapper(each(asIs)), make([['a', '1']]))).toEqual(['invalid_type']);
  });

  test('shows its keys to unknownKeys', () => {
    const map = mapper({ a: 'a?' }, { unknownKeys: 'error' });
    expect(issuesOf(map, make([['b', 1]]))).toEqual(['unknown_key < b']);
  });
});

describe('lists', () => {
  function* numbers() {
    yield* [1, 2];
  }

  test.each([
    ['an iterable', () => ({ [Symbol.iterator]: numbers })],
    ['a generator', numbers],
    ['the values of a Map', () => new Map(Object.entries([1, 2])).values()],
    ['a typed array of numbers', () => new Float64Array([1, 2])],
    ['a Set of another realm', () => runInNewContext('new Set([1, 2])')],
    ['an array of another realm', () => runInNewContext('[1, 2]')],
  ])('%s gives all its items to each rule', (_, make) => {
    const map = mapper({ texts: ['list', each(string)], items: 'list[*]' });
    expect(map({ list: make() })).toEqual({ texts: ['1', '2'], items: [1, 2] });
  });

  test.each([
    ['text', 'ab'],
    ['boxed text', new String('ab')],
    ['boxed text of another realm', runInNewContext('new String("ab")')],
    ['bytes', new Uint8Array(2)],
    ['a buffer', Buffer.from('ab')],
    ['an async iterable', (async function* () {})()],
  ])('%s is no list', (_, list) => {
    expect(issuesOf(mapper({ list: each(asIs) }), { list })).toEqual(['invalid_type list']);
  });

  test('an iterator that throws is step_failed', () => {
    function* broken() {
      yield 1;
      throw new Error('closed');
    }
    expect(issuesOf(mapper({ list: each(asIs) }), { list: broken() })).toEqual([
      'step_failed list',
    ]);
  });
});

describe.each([
  ['a Date', new Date(0)],
  ['a Date of another realm', runInNewContext('new Date(0)')],
  ['a Blob', new Blob(['x'])],
  ['a Response', new Response('{}')],
  ['a Set', new Set([1])],
  ['a buffer', Buffer.from('ab')],
])('%s', (_, source) => {
  test('is invalid_type where it would return an empty model', () => {
    const map = mapper({ title: 'title?' });
    expect(issuesOf(map, source)).toEqual(['invalid_type']);
    expect(issuesOf(partial(map), source)).toEqual(['invalid_type']);
    expect(issuesOf(mapper({ post: map }), { post: source })).toEqual(['invalid_type post']);
    expect(issuesOf(mapper(record(asIs)), source)).toEqual(['invalid_type']);
  });
});

test('a Blob or a Response is read by the keys that it has', () => {
  expect(mapper({ size: integer })(new Blob(['x']))).toEqual({ size: 1 });
  const response = new Response('', { headers: { etag: 'x' } });
  expect(mapper({ status: integer, tag: 'headers.etag' })(response)).toEqual({
    status: 200,
    tag: 'x',
  });
});

test('JSON with the keys of an entity is read as JSON', () => {
  const source = {
    constructor: 'x',
    get: 'x',
    unwrap: 'x',
    loadItems: 'x',
    dataValues: { role: 'admin' },
    _doc: { role: 'admin' },
    $: { role: 'admin' },
    __helper: { isInitialized: false },
    __team__: 'x',
  };
  expect(mapper({ role: 'role?' })(source)).toStrictEqual({});
  expect(Object.entries(mapper(record(asIs))(source))).toEqual(Object.entries(source));
  const { issues } = failureOf(mapper({}, { unknownKeys: 'error' }), source);
  expect(issues).toHaveLength(Object.keys(source).length);
});

describe('the hint for a missing key', () => {
  const map = mapper({ userId: string, teamId: string });

  test('names the near key of each field', () => {
    const { issues } = failureOf(map, { user_id: 1, team_id: 2 });
    expect(issues.map(({ message }) => message)).toEqual([
      expect.stringContaining('the source has "user_id"'),
      expect.stringContaining('the source has "team_id"'),
    ]);
  });

  test('lists the keys of a source once', () => {
    let listings = 0;
    const ownKeys = (target) => (listings++, Reflect.ownKeys(target));
    expect(failureOf(map, new Proxy({ junk: 1 }, { ownKeys })).issues).toHaveLength(2);
    expect(listings).toBe(1);
  });
});

test('a partial result holds no value that compute would mask', () => {
  const map = mapper({ id: integer, card: string }).compute({
    card: (model) => `****${model.card.slice(-4)}`,
  });
  expect(map({ id: 1, card: '4242424242421234' })).toEqual({ id: 1, card: '****1234' });
  expect(failureOf(map, { id: 'x', card: '4242424242421234' }).partial).toStrictEqual({});
});

test('a function of the whole source turns unknownKeys off, and one of named keys does not', () => {
  const mapWith = (rule) => mapper({ name: rule }, { unknownKeys: 'error' });
  const source = { first: 'a', last: 'b', extra: 1 };
  expect(mapWith(['.', ({ first }) => first])(source)).toEqual({ name: 'a' });
  const named = mapWith([['first', 'last'], ([first]) => first]);
  expect(issuesOf(named, source)).toEqual(['unknown_key < extra']);
});
