import {
  asIs,
  bigint,
  boolean,
  check,
  codec,
  computed,
  constant,
  date,
  dateOnly,
  decimal,
  each,
  either,
  email,
  extend,
  fallback,
  firstOf,
  fromContext,
  integer,
  json,
  lazy,
  load,
  lookup,
  mapper,
  nullable,
  number,
  omit,
  oneOf,
  onRequest,
  optional,
  pipe,
  string,
  uuid,
  visibleIf,
  withDefault,
} from '@remold/core';
import { clientIssues, requestMapper } from '@remold/core/adapter';
import { toJsonSchema } from '@remold/core/contract';
import { cursorOf, listQuery } from '@remold/orm';
import { describe, expect, test } from 'vitest';

const toAuthor = mapper(
  { fullName: string, team: nullable({ name: string }) },
  { sourceCase: 'snake' },
);
const toPost = mapper(
  {
    id: integer.with({ min: 1 }),
    title: pipe(
      string,
      check((text: string) => text !== 'x', 'no'),
    ),
    state: lookup({ A: 'active', D: 'draft' }),
    band: lookup({ 1: 'low', 2: 'low', 3: 'high' }),
    kind: oneOf(['news', 'a,b']),
    views: bigint,
    price: decimal,
    score: nullable(number),
    pinned: boolean,
    code: uuid,
    createdAt: date,
    seenAt: date.with({ epoch: 'seconds' }),
    day: dateOnly,
    slug: 'url_name',
    contact: { mail: ['mail_to', string, email] },
    author: ['user', toAuthor],
    body: onRequest(string),
    secret: visibleIf(() => false, string),
  },
  { sourceCase: 'snake' },
);
const postList = listQuery(toPost, {
  filter: [
    'id',
    'title',
    'state',
    'band',
    'kind',
    'views',
    'price',
    'score',
    'pinned',
    'code',
    'createdAt',
    'seenAt',
    'day',
    'slug',
    'contact.mail',
    'author.fullName',
    'author.team.name',
    'body',
  ],
  sort: ['createdAt', 'title', 'state', 'id'],
  defaultSort: '-createdAt,title',
  maxSize: 50,
});

function read(search, list = postList) {
  const result = requestMapper(list)(new URLSearchParams(search));
  if (!result.ok) throw result.error;
  return result.value;
}

function issuesOf(search, list = postList) {
  const result = requestMapper(list)(new URLSearchParams(search));
  return clientIssues(result.error).map(({ path, message }) => `${path.join('/')} ${message}`);
}

const filtersOf = (search) =>
  read(search).filters.map(({ path, operator, value }) => [path.join('.'), operator, value]);
const sortOf = (search) => read(search).sort.map(({ path, direction }) => `${path} ${direction}`);

describe('filter', () => {
  const CODE = '0b0e7c52-7d4e-4a0c-9d5e-0123456789ab';

  test.each([
    ['filter[id][gt]=0', ['id', 'gt', 0]],
    ['filter[title][contains]=50%25_', ['title', 'contains', '50%_']],
    ['filter[title]=', ['title', 'eq', '']],
    ['filter[title][in]=a,b', ['title', 'in', ['a,b']]],
    ['filter[title][in]=a&filter[title][in]=b', ['title', 'in', ['a', 'b']]],
    ['filter[id][in][]=1&filter[id][in][]=2', ['id', 'in', [1, 2]]],
    ['filter[state]=active', ['state', 'eq', 'A']],
    ['filter[state][in]=active,draft,active', ['state', 'in', ['A', 'D']]],
    ['filter[band]=low', ['band', 'in', ['1', '2']]],
    ['filter[band][ne]=low', ['band', 'ne', '1'], ['band', 'ne', '2']],
    ['filter[kind][in]=a,b', ['kind', 'in', ['a,b']]],
    ['filter[views][lte]=9007199254740993', ['views', 'lte', 9007199254740993n]],
    ['filter[price][gte]=19.90', ['price', 'gte', '19.90']],
    ['filter[score][null]=true', ['score', 'null', true]],
    ['filter[pinned]=false', ['pinned', 'eq', false]],
    [`filter[code]=${CODE.toUpperCase()}`, ['code', 'eq', CODE]],
    ['filter[createdAt][gte]=2026-01-01', ['created_at', 'gte', new Date('2026-01-01')]],
    ['filter[seenAt][lt]=1970-01-01T00:01:00Z', ['seen_at', 'lt', 60]],
    ['filter[day]=2026-01-02', ['day', 'eq', '2026-01-02']],
    ['filter[slug]=7', ['url_name', 'eq', '7']],
    ['filter[contact.mail][startsWith]=ada', ['mail_to', 'startsWith', 'ada']],
    ['filter[author.fullName]=Ada', ['user.full_name', 'eq', 'Ada']],
    ['filter[author.team.name][null]=false', ['user.team.name', 'null', false]],
    ['filter[id]=1&filter[id][ne]=2', ['id', 'eq', 1], ['id', 'ne', 2]],
    ['filter[id]=&filter[state]=&other=1'],
  ])('%s', (search, ...expected) => {
    expect(filtersOf(search)).toEqual(expected);
  });

  test.each([
    [
      'filter[id][contains]=1',
      'filter/id/contains is not allowed; use one of eq, ne, in, gt, gte, lt, lte',
    ],
    [
      'filter[title][null]=true',
      'filter/title/null is not allowed; use one of eq, ne, in, contains, startsWith',
    ],
    ['filter[slug][gt]=a', 'filter/slug/gt is not allowed; use one of eq, ne, in, null'],
    ['filter[state]=A', 'filter/state must be one of "active", "draft"'],
    ['filter[id][in]=1,x', 'filter/id/in/1 must be an integer'],
    ['filter[id][in]=', 'filter/id/in must have a length of at least 1'],
    [`filter[id][in]=${Array(101).fill(1)}`, 'filter/id/in must have a length of at most 100'],
    ['filter[title]=a&filter[title]=b', 'filter/title must be a string, not a list'],
    ['filter[title]=a%00', 'filter/title must be text without NUL characters or lone surrogates'],
    ['filter=a', 'filter must be an object'],
  ])('refuses %s', (search, issue) => {
    expect(issuesOf(search)).toEqual([issue]);
  });

  test('a hidden name, a column and a made-up name get the same answer', () => {
    const list = listQuery(toPost, { filter: ['id', 'title'] });
    for (const name of ['secret', 'created_at', 'state', 'nothing', 'constructor']) {
      expect(issuesOf(`filter[${name}]=1`, list)).toEqual([
        `filter/${name} is not allowed; use one of id, title`,
      ]);
    }
  });

  test('the schema has the listed names only', () => {
    const schema = toJsonSchema(listQuery(toPost, { filter: ['state'] }), { io: 'input' });
    expect(Object.keys(schema.properties)).toEqual(['filter', 'sort', 'size', 'after']);
    expect(Object.keys(schema.properties.filter.properties)).toEqual(['state']);
  });
});

describe('sort, size and page', () => {
  test('have defaults', () => {
    expect(sortOf('sort=')).toEqual(['created_at desc', 'title asc']);
    expect(sortOf('sort=title,-id')).toEqual(['title asc', 'id desc']);
    expect(read('')).toMatchObject({ paging: 'cursor', filters: [], size: 20 });
    expect(read('', listQuery(toPost, { paging: 'offset', maxSize: 5 }))).toEqual({
      paging: 'offset',
      filters: [],
      sort: [],
      size: 5,
      page: 1,
    });
  });

  test.each([
    [
      'sort=secret',
      'sort/0 is not allowed; use one of createdAt, -createdAt, title, -title, state, -state, id, -id',
    ],
    ['sort=id,-id', 'sort must not repeat a name'],
    ['sort=id,title,state,createdAt', 'sort must have a length of at most 3'],
    ['size=51', 'size must be at most 50'],
    ['size=0', 'size must be at least 1'],
  ])('refuse %s', (search, issue) => {
    expect(issuesOf(search)).toEqual([issue]);
  });

  test.each(['page=0', 'page=9007199254740991'])('refuse %s', (search) => {
    expect(issuesOf(search, listQuery(toPost, { paging: 'offset' }))).toEqual([
      expect.stringMatching(/^page must be at/),
    ]);
  });

  test('the result is plain data, which an app can extend', () => {
    const query = read('q=a&filter[views]=1&sort=state', extend(postList, { q: optional(string) }));
    expect(query).toMatchObject({ q: 'a', filters: [{ value: 1n }] });
    expect(structuredClone({ ...query })).toStrictEqual(query);
  });

  test('generated code returns what the closures did', () => {
    const search = `filter[band]=low&sort=id&after=${cursorOf(read('sort=id'), [1])}`;
    const first = read(search);
    for (let run = 0; run < 150; run++) expect(read(search)).toEqual(first);
  });
});

describe('a cursor', () => {
  const query = read('sort=state,-title');
  const cursor = cursorOf(query, ['A', 'é😀?>', 7]);
  const forged = (...parts) => Buffer.from(JSON.stringify(parts)).toString('base64url');

  test('returns its values, and holds the label of a lookup', () => {
    expect(read(`sort=state,-title&after=${cursor}`).after).toEqual(['A', 'é😀?>', 7]);
    expect(cursor).toBe(forged('state,-title', 'active', 'é😀?>', 7));
    expect(read('after=')).not.toHaveProperty('after');
  });

  test.each([
    'x',
    `${cursor}=`,
    cursor.slice(0, -2),
    forged(),
    forged('state,title', 'active', 'a', 7),
    forged('state,-title', 'A', 'a', 7),
    forged('state,-title', 'active'),
    forged('state,-title', 'active', {}, 7),
  ])('is refused: %s', (after) => {
    expect(issuesOf(`sort=state,-title&after=${after}`)).toEqual([
      'after must be a nextCursor of this list, sent with the same sort',
    ]);
  });

  test('cannot be made from a Date, too few values or an unknown key', () => {
    expect(() => cursorOf(query, ['A', new Date(), 1])).toThrow('microseconds');
    expect(() => cursorOf(query, ['A'])).toThrow('a value for each entry');
    expect(() => cursorOf(query, ['Z', 'a', 1])).toThrow('The lookup of "state"');
  });

  test('may hold only the columns that everyone sees as they are', () => {
    const toRow = mapper({
      id: 'pk',
      a: visibleIf(() => true, integer),
      b: lookup({ A: 'a' }),
      c: withDefault(integer, 0),
      d: string.with({ trim: true }),
      e: ['f', { g: uuid }],
      h: integer,
      parent: optional(lazy(() => toRow)),
    });
    expect(listQuery(omit(toRow, ['h']))({}).shown.map(({ path }) => path)).toEqual([
      ['pk'],
      ['f', 'g'],
    ]);
  });
});

describe('at definition', () => {
  class Masked {
    toJSON() {
      return {};
    }
  }

  test.each([
    ['a', { a: visibleIf(() => true, string) }, 'is under visibleIf'],
    ['a', { ...visibleIf.all(() => true, { a: string }) }, 'is under visibleIf'],
    ['a', { a: onRequest(visibleIf(() => true, string)) }, 'is under visibleIf'],
    ['a.b', { a: visibleIf(() => true, { b: string }) }, 'is under visibleIf'],
    ['a.b', { a: lazy(() => mapper({ b: visibleIf(() => true, string) })) }, 'is under visibleIf'],
    ['a', { a: (value) => value }, 'is made by a function'],
    [
      'a',
      {
        a: codec(
          pipe(integer, (cents) => cents / 100),
          Number,
        ),
      },
      'is made by a function',
    ],
    ['a.b', { a: pipe({ b: string }, (value) => value) }, 'is mapped a second time'],
    ['a.b', { a: ['id', load(async () => new Map()), { b: string }] }, 'is made by a loader'],
    ['a', { a: computed(() => 1) }, 'is computed'],
    ['a', mapper({ a: string }).compute({ a: () => '***' }), 'is computed'],
    ['a', mapper({ a: string }, { into: Masked }), 'goes through a method of its class'],
    ['a', { a: constant(1) }, 'is not read from the source'],
    ['a', { a: fromContext(() => 1) }, 'is not read from the source'],
    ['a', { a: [firstOf('b', 'c'), string] }, 'is read from several paths'],
    ['a.b', { a: each({ b: string }) }, 'is a list'],
    ['a', { a: ['b[0].c', string] }, 'is a list'],
    ['a', { a: ['b[*].c', asIs] }, 'is a list'],
    ['a', { a: either(integer, string) }, 'is a union'],
    ['a.b', { a: pipe(json, { b: string }) }, 'is inside a converted value'],
    ['a', { a: withDefault(integer, 0) }, 'has a default or a fallback'],
    ['a', { a: fallback(integer, 0) }, 'has a default or a fallback'],
    ['a', { a: lookup({ A: 'a' }, { fallback: 'other' }) }, 'has a default or a fallback'],
    ['a', { a: lookup({ A: { id: 1 } }) }, 'has a lookup whose values'],
    ['a', { a: string.with({ case: 'lower' }) }, 'is trimmed, or changes case'],
    ['a', { a: number.with({ decimal: ',' }) }, 'is stored as formatted text'],
    ['a', { a: date.with({ order: 'dmy' }) }, 'is stored as text'],
    ['a', { a: date.with({ zone: 'Europe/Oslo' }) }, 'is stored as a local time'],
    ['a', { a: dateOnly.with({ zone: 'Europe/Oslo' }) }, 'shows only the day'],
    ['a', { a: pipe(date, dateOnly) }, 'is converted twice'],
    ['a', { a: { b: string } }, 'is an object'],
    ['a', omit(mapper({ a: string }), ['a']), 'has no such field'],
    ['titel', { title: string }, 'Did you mean "title"?'],
  ])('refuses %s, case %#', (name, template, cause) => {
    for (const use of ['filter', 'sort']) {
      const define = () => listQuery(mapper(template), { [use]: [name] });
      expect(define).toThrow(TypeError);
      expect(define).toThrow(`cannot ${use} by "${name}"`);
      expect(define).toThrow(cause);
    }
  });

  test.each([
    [{ sort: ['band'] }, 'two keys of its lookup'],
    [{ sort: ['id'], defaultSort: 'id,title' }, 'defaultSort'],
    [{ sort: ['id'], defaultSort: 'id,-id' }, 'defaultSort'],
    [{ maxSize: 0 }, 'maxSize'],
    [{ paging: 'pages' }, 'paging must be'],
    [{ filter: 'id' }, 'must be a list of names'],
    [{ filters: [] }, 'has no option filters'],
  ])('refuses the options %j', (options, cause) => {
    expect(() => listQuery(toPost, options)).toThrow(cause);
  });
});
