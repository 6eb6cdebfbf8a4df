import {
  bigint,
  boolean,
  date,
  each,
  integer,
  lookup,
  mapper,
  narrow,
  nullable,
  string,
  uuid,
} from '@remold/core';
import { listQuery, pageOf } from '@remold/orm';
import fc from 'fast-check';
import { beforeAll, expect, test } from 'vitest';
import {
  creation,
  CROWDED,
  dataFor,
  dateOf,
  EARLY,
  HIDDEN_DIGITS,
  insertion,
  LATE,
  microsecondsOf,
  type Storage,
  TITLES,
} from './paging-data';
import { compare, matches, placeOf } from './paging-oracle';

export interface Paging extends Storage {
  /** Runs one statement. The database must be empty at first. */
  execute(sql: string): unknown;
  /** With `tenants`, the ORM's `where` must be "`tenantId` is the first OR the second". */
  findPage(table: 'posts' | 'votes' | 'invites', mapper, query, tenants?: number[]): unknown;
  /** How many statements the ORM has sent so far. */
  queryCount(): number;
  /** The further statements that the ORM needs for `author`, `author.team` and `comments`. */
  queriesForRelations?: number;
  /** Whether the ORM cannot express a request. The answer must then be a 400. */
  isRefused?(request): boolean;
  runs?: number;
}

const STATES = { A: 'active', D: 'draft', X: 'closed' };

const toPost = mapper({
  id: integer,
  headline: ['title', string],
  subtitle: nullable(string),
  state: lookup(STATES),
  rating: ['score', nullable(integer)],
  views: bigint,
  pinned: boolean,
  createdAt: date,
  closedAt: nullable(date),
  by: ['author', nullable({ name: string, team: nullable({ label: ['name', string] }) })],
  comments: each({ id: integer }),
});
const toVote = mapper({ post: ['postId', integer], serial: bigint, weight: nullable(integer) });
const toInvite = mapper({ code: uuid, uses: integer });

/** The names of the response that differ from the row's. */
const PATHS = {
  headline: 'title',
  rating: 'score',
  'by.name': 'author.name',
  'by.team.label': 'author.team.name',
  post: 'postId',
};
const pathOf = (name) => PATHS[name] ?? name;

const EQUALITY = ['eq', 'ne', 'in'];
const RANGE = [...EQUALITY, 'gt', 'gte', 'lt', 'lte'];
const TEXT = [...EQUALITY, 'contains', 'startsWith'];

/** `write` turns a stored value into the text that a client sends. */
const field = (operators, values, write = String) => ({ operators, values, write });
const instant = (...more) =>
  field([...RANGE, ...more], [EARLY, CROWDED, LATE].map(microsecondsOf), (at) =>
    dateOf(at).toISOString(),
  );

function listsOf(storage: Storage) {
  const { tables, bigints } = dataFor(storage);
  const find = (rows, id) => rows.find((row) => row.id === id) ?? null;
  const authors = tables.authors.map((row) => ({ ...row, team: find(tables.teams, row.teamId) }));
  const posts = tables.posts.map((row) => ({ ...row, author: find(authors, row.authorId) }));

  const lists = {
    posts: {
      toItem: toPost,
      rows: posts,
      keyOf: ({ id }) => id,
      filters: {
        id: field(RANGE, [1, 18, 30]),
        headline: field(TEXT, [...TITLES.filter(Boolean), '%', '_', '\\', '!', 'c']),
        subtitle: field([...TEXT, 'null'], ['a', 'null']),
        state: field(EQUALITY, Object.keys(STATES), (stored) => STATES[stored]),
        rating: field([...RANGE, 'null'], [-1, 0, 9, 10]),
        views: field(RANGE, bigints),
        pinned: field(['eq', 'ne'], [true, false]),
        createdAt: instant(),
        closedAt: instant('null'),
        'by.name': field(TEXT, ['bo', 'ada', 'a_']),
        'by.team.label': field(TEXT, ['red', 'blue']),
      },
    },
    votes: {
      toItem: toVote,
      rows: tables.votes,
      keyOf: ({ post, postId = post, serial }) => `${postId} ${serial}`,
      filters: {
        post: field(RANGE, [1, 2, 10]),
        serial: field(RANGE, bigints),
        weight: field([...RANGE, 'null'], [1, 2]),
      },
    },
    invites: {
      toItem: toInvite,
      rows: tables.invites,
      keyOf: ({ code }) => code,
      filters: {
        code: field(EQUALITY, [tables.invites[0].code, tables.invites[4].code]),
        uses: field(RANGE, [0, 1, 2]),
      },
    },
  };
  return { tables, lists };
}

const filterOn = (name, { operators, values }) =>
  fc.constantFrom(...operators).chain((operator) => {
    const one = fc.constantFrom(...values);
    const value = { null: fc.boolean(), in: fc.array(one, { minLength: 1, maxLength: 3 }) };
    return (value[operator] ?? one).map((value) => ({ name, operator, value }));
  });

/** A random request: filters, up to three sort names in any directions, and a size. */
function requestsOf({ filters, rows }) {
  const names = Object.keys(filters);
  const sortName = fc.tuple(fc.constantFrom('', '-'), fc.constantFrom(...names));
  return fc.record({
    filters: fc.uniqueArray(fc.oneof(...names.map((name) => filterOn(name, filters[name]))), {
      maxLength: 2,
      selector: ({ name, operator }) => name + operator,
    }),
    sort: fc
      .uniqueArray(sortName, { minLength: 1, maxLength: 3, selector: ([, name]) => name })
      .map((parts) => parts.map((part) => part.join('')).join()),
    size: fc.integer({ min: 2, max: Math.ceil(rows.length / 4) }),
  });
}

/** As in the adapters, an issue of the request mapper is a 400, and one of the response mapper is not. */
function read(toQuery, sent) {
  try {
    return toQuery(JSON.parse(JSON.stringify(sent)));
  } catch (error) {
    throw error.issues ? Object.assign(error, { status: 400 }) : error;
  }
}

const decoded = (cursor) => Buffer.from(cursor, 'base64url').toString();

/** Registers the tests that every ORM's `findPage` must pass. Call it inside a `describe`. */
export function describePaging(paging: Paging): void {
  const { execute, queryCount, queriesForRelations = 0, runs = 40 } = paging;
  const { tables, lists } = listsOf(paging);

  const queries = {};
  for (const [table, { toItem, filters }] of Object.entries(lists)) {
    const names = Object.keys(filters);
    const options = { filter: names, sort: names, defaultSort: names[0], maxSize: 50 };
    queries[table] = {
      cursor: listQuery(toItem, options),
      offset: listQuery(toItem, { ...options, paging: 'offset' }),
    };
  }

  /** One request, from its parsed query string to the mapped response. */
  async function respond(table, request) {
    const { filters = [], sort, size, after, page, tenants, fields } = request;
    const filter = {};
    for (const { name, operator, value } of filters) {
      const write = operator === 'null' ? String : lists[table].filters[name].write;
      (filter[name] ??= {})[operator] = operator === 'in' ? value.map(write) : write(value);
    }
    const sent = { filter: request.filter ?? filter, sort, size, after, page };
    const query = read(queries[table][page ? 'offset' : 'cursor'], sent);
    const { toItem } = lists[table];
    const toPage = fields ? narrow(pageOf(toItem), { fields }) : pageOf(toItem);
    return toPage(await paging.findPage(table, fields ? toPage : toItem, query, tenants));
  }

  /** Follows the cursors to the end. `between` runs after each page that has a next one. */
  async function pagesOf(table, request, between?) {
    const pages = [await respond(table, request)];
    while (pages.at(-1).nextCursor !== null) {
      expect(pages.length, 'the cursors go in a circle').toBeLessThan(lists[table].rows.length);
      await between?.(pages.at(-1));
      pages.push(await respond(table, { ...request, after: pages.at(-1).nextCursor }));
    }
    return pages;
  }

  function expectWholeList(table, { filters = [], sort, size, tenants }, pages) {
    const { rows, keyOf } = lists[table];
    const orders = sort.split(',').map((name) => ({
      path: pathOf(name.replace('-', '')),
      isDescending: name.startsWith('-'),
    }));
    const expected = rows
      .filter((row) => filters.every((one) => matches(row, { ...one, path: pathOf(one.name) })))
      .filter((row) => !tenants || tenants.includes(row.tenantId))
      .sort((a, b) => compare(a, b, orders));
    const keys = pages.flatMap((page) => page.items.map(keyOf));
    const found = keys.map((key) => rows.find((row) => keyOf(row) === key));

    expect(keys.toSorted(), 'each row once').toEqual(expected.map(keyOf).sort());
    const places = (list) => list.map((row) => placeOf(row, orders));
    expect(places(found), 'in order').toEqual(places(expected));
    expect(pages.length, 'no short or empty page').toBe(Math.ceil(keys.length / size) || 1);
  }

  const expectLaw = async (table, request, between?) =>
    paging.isRefused?.(request)
      ? expectRefusal(respond(table, request))
      : expectWholeList(table, request, await pagesOf(table, request, between));

  const forAll = (arbitraries, numRuns, check) =>
    fc.assert(fc.asyncProperty(...arbitraries, check), { seed: 28, numRuns, endOnFailure: true });
  const someTenants = fc.constantFrom(undefined, [1, 3], [2, 1]);

  async function expectRefusal(response) {
    const error = await response.then(
      () => expect.unreachable('The request was accepted'),
      (reason) => reason,
    );
    expect(error.status, error.stack).toBe(400);
  }

  beforeAll(async () => {
    for (const sql of creation(paging)) await execute(sql);
    for (const [table, rows] of Object.entries(tables))
      await execute(insertion(table, rows, paging));
  });

  test('the cursors return each row of a filtered, sorted list once, in order', () =>
    forAll([requestsOf(lists.posts), someTenants], runs, (request, tenants) =>
      expectLaw('posts', { ...request, tenants }),
    ));

  test.each([
    ['a composite key', 'votes'],
    ['a hidden key and a unique column', 'invites'],
  ])('they do so with %s', (_, table) =>
    forAll([requestsOf(lists[table])], Math.ceil(runs / 3), (request) => expectLaw(table, request)),
  );

  test.each(Object.keys(lists.posts.filters))('they do so by %s, both ways', async (name) => {
    for (const sort of [name, `-${name}`]) await expectLaw('posts', { sort, size: 5 });
  });

  test('they do so when the row of each cursor is deleted', () =>
    forAll([requestsOf(lists.posts)], Math.ceil(runs / 5), async (request) => {
      const deleted = [];
      try {
        await expectLaw('posts', request, ({ items }) => {
          deleted.push(tables.posts.find(({ id }) => id === items.at(-1).id));
          return execute(`delete from posts where id = ${items.at(-1).id}`);
        });
      } finally {
        if (deleted.length) await execute(insertion('posts', deleted, paging));
      }
    }));

  test.each(Object.entries(lists.posts.filters))(
    'each operator filters by %s',
    async (name, { operators, values }) => {
      for (const operator of operators) {
        const value = { in: values.slice(0, 2), null: true }[operator] ?? values.at(-2);
        await expectLaw('posts', { filters: [{ name, operator, value }], sort: 'id', size: 50 });
      }
    },
  );

  test.each(['%', '_', '\\', '!', 'a%', 'a_', 'a\\', "'"])('%s is plain text', async (value) => {
    for (const operator of ['contains', 'startsWith']) {
      const filters = [{ name: 'headline', operator, value }];
      await expectLaw('posts', { filters, sort: 'id', size: 50 });
    }
  });

  test('numbered pages return each row once, in order, with the total', () =>
    forAll([requestsOf(lists.posts), someTenants], Math.ceil(runs / 3), async (rest, tenants) => {
      const request = { ...rest, tenants };
      if (paging.isRefused?.(request))
        return expectRefusal(respond('posts', { ...request, page: 1 }));
      const pages = [await respond('posts', { ...request, page: 1 })];
      const [{ total }] = pages;
      while (pages.length * request.size < total)
        pages.push(await respond('posts', { ...request, page: pages.length + 1 }));
      expectWholeList('posts', request, pages);
      expect(pages.flatMap((page) => page.items)).toHaveLength(total);
      expect(await respond('posts', { ...request, page: 99 })).toMatchObject({ items: [], total });
    }));

  test('an item is whole, with every row of its to-many relation', async () => {
    const items = (await pagesOf('posts', { sort: 'id', size: 7 })).flatMap((page) => page.items);
    for (const { comments } of items) comments.sort((a, b) => a.id - b.id);
    const expected = lists.posts.rows.map(({ author, ...row }) => ({
      id: row.id,
      headline: row.title,
      subtitle: row.subtitle,
      state: STATES[row.state],
      rating: row.score,
      views: row.views,
      pinned: row.pinned,
      createdAt: dateOf(row.createdAt),
      closedAt: row.closedAt && dateOf(row.closedAt),
      by: author && { name: author.name, team: author.team && { label: author.team.name } },
      comments: tables.comments
        .filter(({ postId }) => postId === row.id)
        .map(({ id }) => ({ id }))
        .sort((a, b) => a.id - b.id),
    }));
    expect(items).toEqual(expected.sort((a, b) => a.id - b.id));
  });

  test.each(['-createdAt', 'by.team.label,-rating'])(
    '?fields= may drop the key and the fields of the order %s',
    async (sort) => {
      const itemsOf = async (fields?) =>
        (await pagesOf('posts', { sort, size: 7, fields })).flatMap((page) => page.items);
      expect(await itemsOf('items.headline,nextCursor')).toEqual(
        (await itemsOf()).map(({ headline }) => ({ headline })),
      );
    },
  );

  test('a page is one query, plus one for the total and what relations need', async () => {
    async function countFor(table, request) {
      const before = queryCount();
      await respond(table, { size: 3, ...request });
      return queryCount() - before;
    }
    const { nextCursor } = await respond('votes', { size: 3 });
    expect(await countFor('votes', {})).toBe(1);
    expect(await countFor('votes', { after: nextCursor })).toBe(1);
    expect(await countFor('votes', { page: 2 })).toBe(2);
    expect(await countFor('posts', { size: 30 })).toBeLessThanOrEqual(1 + queriesForRelations);
  });

  test('a cursor holds no value that the response hides', async () => {
    const textOf = async (table, sort) =>
      (await pagesOf(table, { sort, size: 4 }))
        .map((page) => decoded(page.nextCursor ?? ''))
        .join();
    const [invites, posts] = [await textOf('invites', 'uses'), await textOf('posts', 'state')];
    // The shown values prove that this test can read a cursor.
    expect(invites).toContain('-0000-4000-8000-');
    expect(invites).not.toContain(HIDDEN_DIGITS);
    expect(posts).toContain('draft');
    expect(posts).not.toMatch(/"[ADX]"/);
  });

  test('a cursor that is broken, or from another order, is refused', async () => {
    const { nextCursor } = await respond('posts', { sort: 'rating', size: 3 });
    for (const after of ['nonsense', '%%%', nextCursor.slice(0, -4)])
      await expectRefusal(respond('posts', { sort: 'rating', after }));
    for (const sort of ['-rating', 'id', 'rating,views'])
      await expectRefusal(respond('posts', { sort, after: nextCursor }));
  });

  test('a cursor with any value replaced is refused or answered, and never fails the query', async () => {
    const strays = [null, true, 'x', '\0', 1.5, 1e40, '9'.repeat(30), '0000-00-00', [], {}];
    function* variantsOf(value) {
      yield* strays;
      if (typeof value !== 'object' || !value) return;
      for (const key of Object.keys(value))
        for (const stray of variantsOf(value[key]))
          yield Object.assign(structuredClone(value), { [key]: stray });
    }
    for (const [table, sort] of [
      ['posts', 'createdAt,views,state'],
      ['posts', 'headline,pinned'],
      ['invites', 'uses'],
    ]) {
      const { nextCursor } = await respond(table, { sort, size: 3 });
      for (const variant of variantsOf(JSON.parse(decoded(nextCursor)))) {
        const after = Buffer.from(JSON.stringify(variant)).toString('base64url');
        const response = respond(table, { sort, size: 1, after });
        await response.catch(() => expectRefusal(response));
      }
    }
  });

  test.each([
    { state: 'A' },
    { rating: '1.5' },
    { views: { gt: '9223372036854775808' } },
    { createdAt: { lt: 'soon' } },
    { tenantId: '1' },
    { 'by.passwordHash': 'secret' },
    // SQLite can hold these.
    ...(paging.dialect === 'postgres'
      ? [
          { rating: '2147483648' },
          { rating: { in: ['1', '-2147483649'] } },
          { headline: { contains: 'a\0' } },
          { createdAt: { gt: '+275760-01-01T00:00:00Z' } },
          { createdAt: { gt: '0000-01-01T00:00:00Z' } },
        ]
      : []),
  ])('the filter %j is refused', (filter) => expectRefusal(respond('posts', { filter })));

  test('a page number that no offset can hold is refused', () =>
    expectRefusal(respond('posts', { page: '9007199254740991', size: 50 })));
}
