import { describe, expect, it } from 'vitest';
import {
  bestFit,
  check,
  checkFields,
  computed,
  date,
  each,
  either,
  email,
  fallback,
  integer,
  lazy,
  lookup,
  mapper,
  MappingError,
  narrow,
  nullable,
  number,
  omit,
  oneOf,
  onRequest,
  optional,
  otherKeys,
  partial,
  pipe,
  record,
  reverse,
  string,
  tolerant,
  tuple,
  url,
  variant,
  visibleIf,
  withDefault,
  type Mapper,
} from '@remold/core';
import { watched } from './test/watched';

const toBook = mapper({ id: integer, title: ['book_title', string], rating: optional(number) });

describe('the nearest place takes a bad value', () => {
  it.each([
    ['a length', string.with({ max: 2, trim: true }), ' abc ', 'abc', 'kept'],
    ['a pattern', string.with({ pattern: /^a/ }), 'b', 'b', 'kept'],
    ['a range', nullable(integer.with({ max: 5 })), '7', 7, 'kept'],
    [
      'a date range',
      date.with({ min: '2020-01-01' }),
      '2001-01-01',
      new Date('2001-01-01'),
      'kept',
    ],
    ['an address', email, 'root@localhost', 'root@localhost', 'kept'],
    ['a long list', each(integer, { max: 1 }), ['1', 2], [1, 2], 'kept'],
    ['withDefault', withDefault(integer, 1), 'x', 1, 'replaced'],
    ['a default before null', nullable(withDefault(integer, 1)), 'x', 1, 'replaced'],
    ['fallback', fallback(url, 'none'), 'x', 'none', 'replaced'],
    ['oneOf', oneOf(['a'], { fallback: 'other' }), 'b', 'other', 'replaced'],
    ['oneOf, for null', oneOf(['a'], { fallback: 'other' }), null, 'other', 'replaced'],
    ['lookup', lookup({ a: 1 }, { fallback: 0 }), 'b', 0, 'replaced'],
    ['nullable', optional(nullable(date)), 'x', null, 'replaced'],
    ['nullable, for a missing key', nullable(date), undefined, null, 'replaced'],
    ['nullable, inside a pipe', pipe(nullable(integer), String), 'x', 'null', 'replaced'],
    [
      'a missing key, before a pipe',
      pipe(nullable(integer), String),
      undefined,
      'null',
      'replaced',
    ],
    ['optional', optional(integer.with({ max: 5 })), 1.5, undefined, 'omitted'],
    ['a refused url', optional(url), 'javascript:alert(1)', undefined, 'omitted'],
    [
      'a refused check',
      pipe(
        optional(string),
        check(() => false, 'no'),
      ),
      'x',
      undefined,
      'omitted',
    ],
  ])('%s', (_, step, given, expected, action) => {
    const { map, reports } = watched(mapper({ value: step as typeof string }));
    expect(map({ value: given })).toEqual({ value: expected });
    expect(reports()).toEqual([`${action} value`]);
  });

  it('drops items and entries, but no position of a tuple', () => {
    const { map, reports } = watched(
      mapper({ ids: each(integer), prices: record(number), at: tuple([nullable(number), number]) }),
    );
    expect(
      map({ ids: [1, null, undefined, 4], prices: { a: 'x', b: 2 }, at: ['x', 1] }),
    ).toStrictEqual({
      ids: [1, 4],
      prices: { b: 2 },
      at: [null, 1],
    });
    expect(reports()).toEqual([
      'dropped ids.1',
      'dropped ids.2',
      'dropped prices.a',
      'replaced at.0',
    ]);
    expect(map.safe({ ids: [], prices: {}, at: [1, 'x'] }).ok).toBe(false);
  });

  it('runs later steps, checks and computed fields on the recovered value, once', () => {
    const seen: unknown[] = [];
    const short = pipe(
      string.with({ max: 1 }),
      (text: string) => (seen.push(text), `${text}!`),
      string.with({ max: 1 }),
    );
    const { map, reports } = watched(
      mapper({ text: short, n: withDefault(integer, 2) }).compute({
        twice: ({ n }) => (seen.push(n), n * 2),
      }),
    );
    expect(map({ text: 'ab', n: 'x' })).toEqual({ text: 'ab!', n: 2, twice: 4 });
    expect(seen).toEqual(['ab', 2]);
    expect(reports()).toEqual(['kept text', 'kept text', 'replaced n']);
  });

  it('keeps nothing that checkFields refused, or that repeats in a unique list', () => {
    const range = checkFields(
      mapper({ from: integer, to: integer }),
      ['from', 'to'],
      ({ from, to }) => from < to,
      { message: 'order' },
    );
    const { map, reports } = watched(
      mapper({ all: each(range), tags: optional(each(email, { unique: true })) }),
    );
    expect(map({ all: [{ from: 2, to: 1 }], tags: ['a', 'a'] })).toEqual({ all: [] });
    expect(reports()).toEqual(['dropped all.0', 'omitted tags']);
  });
});

describe('reports', () => {
  it("hold the plain mapper's issue, the action and the context", () => {
    const plain = mapper({ books: ['data.rows', each(toBook)] });
    const source = {
      data: {
        rows: [
          { id: 1, book_title: 'A' },
          { id: 2, bookTitle: 'B' },
        ],
      },
    };
    const { map, all } = watched(plain);
    map.withContext('viewer')(source);
    const failure = plain.safe(source);
    expect(all).toEqual([
      { issue: !failure.ok && failure.error.issues[0], action: 'dropped', context: 'viewer' },
    ]);
    expect(all[0]!.issue.sourcePath).toEqual(['data', 'rows', 1, 'book_title']);
  });

  it('leave out a value that is allowed to be missing', () => {
    const { map, reports } = watched(
      mapper({
        a: optional(string),
        b: withDefault(string, ''),
        c: fallback(url, 'x'),
        d: fallback(url, null),
      }),
    );
    expect(map({ b: null, d: null })).toEqual({ b: '', c: 'x', d: null });
    expect(reports()).toEqual([]);
  });

  it('include the fallback of a computed field', () => {
    const fails = (): string => {
      throw new Error('no');
    };
    const { map, reports } = watched(mapper({ label: computed(fails, { default: '?' }) }));
    expect(map({})).toEqual({ label: '?' });
    expect(reports()).toEqual(['replaced label']);
  });

  it('name only the cause of a drop, and nothing of a mapping that fails', () => {
    const { map, reports } = watched(mapper({ books: each(toBook), total: integer }));
    const books = [{ id: 'x', book_title: 'A', rating: 'x' }];
    map({ books, total: 1 });
    expect(reports()).toEqual(['dropped books.0.id']);
    const failure = map.safe({ books });
    expect(!failure.ok && failure.error.issues.map(({ path }) => path)).toEqual([['total']]);
    expect(!failure.ok && failure.partial).toEqual({ books: [] });
    expect(reports()).toEqual([]);
  });

  it('have no limit', () => {
    const { map, reports } = watched(mapper({ books: each(toBook) }));
    const books = Array.from({ length: 600 }, (_, id) => ({
      id,
      book_title: id % 2 ? null : 'A',
      rating: 'x',
    }));
    expect(map({ books }).books).toHaveLength(300);
    expect(new Set(reports()).size).toBe(600);
  });

  it('have whole paths in deep data', () => {
    const toTree: Mapper<unknown> = mapper({ id: integer, next: optional(lazy(() => toTree)) });
    let source: object = { id: 'x' };
    for (let level = 0; level < 40; level++) source = { id: level, next: source };
    const { map, reports } = watched(toTree);
    map(source);
    expect(reports()).toEqual([`omitted ${'next.'.repeat(40)}id`]);
  });

  it('are not caused by deep data', () => {
    const toTree: Mapper<unknown> = mapper({
      id: integer,
      below: optional(each(lazy(() => toTree))),
    });
    let source: object = { id: 0 };
    for (let id = 0; id < 300; id++) source = { id, below: [source] };
    const { map, reports } = watched(toTree);
    expect(map.safe(source).ok).toBe(true);
    expect(reports()).toEqual([]);
  });

  it('of a nested tolerant mapper go to its own onIssue, with the whole path', () => {
    const inner = watched(toBook);
    const outer = watched(mapper({ books: each(inner.map) }));
    outer.map({ books: [{ id: 1, book_title: 'A', rating: 'x' }, null] });
    expect(inner.reports()).toEqual(['omitted books.0.rating']);
    expect(outer.reports()).toEqual(['dropped books.1']);
  });

  it('fail the mapping if onIssue throws', () => {
    const cause = new Error('full');
    const map = tolerant(toBook, {
      onIssue: () => {
        throw cause;
      },
    });
    const rows = [{ id: 1, book_title: 'A', rating: 'x' }];
    expect(map.safe(rows[0])).toMatchObject({ ok: false, error: { issues: [{ cause }] } });
    expect(() => map.many(rows)).toThrow(MappingError);
    expect(() => tolerant(toBook, {} as never)).toThrow('onIssue');
  });
});

describe.each([
  ['either', (a: object, b: object) => either(a as typeof string, b as typeof string)],
  ['bestFit', (a: object, b: object) => bestFit([a as typeof string, b as typeof string])],
])('%s', (_, union) => {
  it('takes a branch that fits, and reports nothing of the others', () => {
    const { map, reports } = watched(
      mapper(union({ a: email }, { a: pipe(string, (a: string) => `${a}!`) })),
    );
    expect(map({ a: 'x' })).toEqual({ a: 'x!' });
    expect(reports()).toEqual([]);
  });

  it('takes a branch with a fallback as the plain mapper does', () => {
    const { map, reports } = watched(
      mapper(union({ a: fallback(integer, 0) }, { b: fallback(integer, 1), c: string })),
    );
    expect(map({ a: 'x', b: 'x' })).toEqual({ a: 0 });
    expect(reports()).toEqual(['replaced a']);
  });

  it('hides a guard that throws only behind a branch that fits as it is', () => {
    const guard = (): boolean => {
      throw new Error('no viewer');
    };
    const { map, reports } = watched(
      mapper(each(union({ pay: visibleIf(guard, integer) }, { to: ['to', { mail: email }] }))),
    );
    for (const mail of ['root@localhost', null])
      expect(() => map([{ pay: 1, to: { mail } }])).toThrow('no viewer');
    expect(map([{ pay: 1, to: { mail: 'a@b.no' } }])).toEqual([{ to: { mail: 'a@b.no' } }]);
    expect(reports()).toEqual([]);
  });

  it('tolerates within a branch if none fits', () => {
    const { map, reports } = watched(mapper(union({ error: string }, { ids: each(integer) })));
    expect(map({ ids: [1, 'x'] })).toEqual({ ids: [1] });
    expect(reports()).toEqual(['dropped ids.1']);
  });
});

describe('never tolerated', () => {
  const codesOf = (step: object, item: unknown): unknown => {
    const { map, all } = watched(mapper(each(optional(step as typeof string))));
    const result = map.safe([item]);
    expect(all).toEqual([]);
    return !result.ok && result.error.issues.map(({ code }) => code);
  };

  it('a guard that throws', () => {
    const guard = (): boolean => {
      throw new Error('no viewer');
    };
    expect(codesOf({ pay: visibleIf(guard, optional(integer)) }, {})).toEqual(['step_failed']);
  });

  it('a forbidden write, a promise and a cycle', () => {
    const toPatch = partial(mapper({ role: visibleIf(() => false, string) }));
    expect(codesOf(toPatch, { role: 'admin' })).toEqual(['forbidden']);
    expect(codesOf({ a: nullable(string) }, { a: Promise.resolve('') })).toEqual(['async_step']);
    const toNode: Mapper<unknown> = mapper({ next: optional(lazy(() => toNode)) });
    const node: { next?: unknown } = {};
    expect(codesOf(toNode, (node.next = node))).toEqual(['circular']);
  });
});

describe('with other features', () => {
  const rows = [{ id: 'x' }, { id: 2, book_title: 'B', rating: 'x' }];

  it('many drops a bad record, in derived mappers too', () => {
    const { map, reports } = watched(toBook);
    for (const derived of [
      map.withContext(1),
      omit(map, ['title']),
      narrow(map, { fields: 'id,rating' }),
      map.compute({ one: () => 1 }),
    ]) {
      expect(derived.many(rows)).toMatchObject([{ id: 2 }]);
      expect(reports()).toEqual(expect.arrayContaining(['dropped 0.id', 'omitted 1.rating']));
    }
    expect(map.batch(rows)).toMatchObject({ data: [{ id: 2 }], errors: [{ index: 0 }] });
  });

  it('a patch leaves a bad field out, and never clears or shortens it', () => {
    const plain = mapper({
      bio: nullable(string),
      ids: each(integer),
      home: ['home', { zip: optional(integer) }],
      mail: email,
    });
    const outside = watched(partial(plain));
    const inside = watched(plain);
    for (const [toPatch, { reports }] of [
      [outside.map, outside],
      [partial(inside.map), inside],
    ] as const) {
      expect(toPatch({ bio: {}, ids: [1, 'x'], home: { zip: 'x' }, mail: 'a' })).toStrictEqual({
        mail: 'a',
      });
      expect(reports()).toEqual(['omitted bio', 'omitted ids.1', 'omitted home.zip', 'kept mail']);
    }
  });

  it('reverse is not tolerant', () => {
    const toRow = reverse(watched(mapper({ days: each(date) })).map);
    expect(toRow.safe({ days: ['x' as never] }).ok).toBe(false);
  });

  it('otherKeys drops a bad entry, and does not bring back an omitted or guarded key', () => {
    const { map, reports } = watched(
      mapper({
        age: optional(date),
        pay: visibleIf(() => false, integer),
        rest: otherKeys(integer),
      }),
    );
    expect(map({ age: 1.5, pay: 9, a: 1, b: 'x' })).toEqual({ rest: { a: 1 } });
    expect(reports()).toEqual(['omitted age', 'dropped rest.b']);
  });

  it('variant drops an item of an unknown kind', () => {
    const { map, reports } = watched(
      mapper(each(variant('kind', { a: { n: optional(integer) } }))),
    );
    expect(map([{ kind: 'b' }, { kind: 'a', n: 'x' }])).toEqual([{}]);
    expect(reports().map((line) => line.split('.')[0])).toEqual(['dropped 0', 'omitted 1']);
  });

  it('the record limit still fails the mapping', () => {
    const { map } = watched(mapper({ books: onRequest(optional(each(toBook))) }));
    const limited = narrow(map, { include: ['books'], maxRecords: 3 });
    const shelf = { books: [rows[1], rows[1]] };
    expect(limited(shelf).books).toHaveLength(2);
    expect(() => limited.many([shelf, shelf])).toThrow(MappingError);
  });

  it('a requested field does not change the branch of a union', () => {
    const { map, reports } = watched(
      mapper(either({ a: integer, ids: onRequest(each(integer)) }, { b: integer })),
    );
    expect(narrow(map, { include: ['ids'] })({ a: 1, b: 2, ids: ['x'] })).toEqual({
      a: 1,
      ids: [],
    });
    expect(reports()).toEqual(['dropped ids.0']);
  });
});
