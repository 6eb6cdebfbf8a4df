import { Readable } from 'node:stream';
import {
  computed,
  date,
  each,
  either,
  integer,
  join,
  lazy,
  mapper,
  nullable,
  optional,
  record,
  string,
  variant,
  visibleIf,
} from '@remold/core';
import { audit } from '@remold/core/contract';
import { describe, expect, test } from 'vitest';
import { z } from 'zod';

const toIssue = mapper(
  {
    id: integer,
    mobilePhone: optional(string),
    closedAt: nullable(date),
    labels: each({ name: string }),
  },
  { sourceCase: 'snake' },
);
const good = { id: 1, mobile_phone: '1', closed_at: null, labels: [{ name: 'a' }, { name: 'b' }] };
const clean = { issues: [], unmapped: [], neverPresent: [] };
const pathsOf = (rows) => rows.map((row) => row.sourcePath);
const unmapped = (template, ...samples) => pathsOf(audit(mapper(template), samples).unmapped);
const neverPresent = (template, ...samples) =>
  pathsOf(audit(mapper(template), samples).neverPresent);

test('is ok where mapper and samples agree', async () => {
  const samples = [Object.freeze(good), { ...good, mobile_phone: undefined, labels: [] }];
  const report = { ok: true, samples: 2, failed: 0, ...clean };
  expect(audit(toIssue, samples)).toEqual(report);
  expect(await audit(toIssue, Readable.from(samples))).toEqual(report);
});

describe('catches', () => {
  test('a renamed field', () => {
    const { mobile_phone, ...rest } = good;
    expect(audit(toIssue, [{ ...rest, mobilePhone: mobile_phone }])).toEqual({
      ok: false,
      samples: 1,
      failed: 0,
      issues: [],
      unmapped: [{ sourcePath: 'mobilePhone', count: 1 }],
      neverPresent: [{ sourcePath: 'mobile_phone', count: 1, suggestion: 'mobilePhone' }],
    });
  });

  test('a new field, once for each sample, and not what is inside it', () => {
    const changed = {
      ...good,
      'a.b': { c: 1 },
      labels: [
        { name: 'a', color: 1 },
        { name: 'b', color: 2 },
      ],
    };
    expect(audit(toIssue, [good, changed, changed]).unmapped).toEqual([
      { sourcePath: '["a.b"]', count: 2 },
      { sourcePath: 'labels[*].color', count: 2 },
    ]);
  });

  test('a changed type', () => {
    const changed = { ...good, labels: [{ name: [] }, { name: [] }] };
    expect(audit(toIssue, [good, changed, changed])).toMatchObject({
      failed: 2,
      issues: [
        {
          sourcePath: 'labels[*].name',
          count: 2,
          code: 'invalid_type',
          message: 'cannot convert an array to a string',
          sample: 1,
        },
      ],
    });
  });

  test('a newly optional field', () => {
    expect(audit(toIssue, [good, { ...good, id: undefined }])).toMatchObject({
      ...clean,
      issues: [{ sourcePath: 'id', code: 'missing', count: 1 }],
    });
  });

  test('a sample that is no record, and no samples at all', () => {
    expect(audit(toIssue, [good, null]).issues).toMatchObject([
      { sourcePath: '.', code: 'invalid_type' },
    ]);
    expect(audit(toIssue, []).ok).toBe(false);
  });
});

describe('a field counts as read', () => {
  test('in a computed field, a function, a predicate and a schema', () => {
    const map = mapper({
      a: ['one', (one) => one.a],
      b: ['two', z.object({ b: z.number() })],
      secret: visibleIf((row, viewer) => row.owner === viewer.id, string),
    }).compute({ c: (_, row) => row.c });
    const sample = { one: { a: 1, x: 1 }, two: { b: 1, y: 1 }, c: 1, owner: 1, secret: 's', z: 1 };
    expect(pathsOf(audit(map, [sample]).unmapped)).toEqual(['z', 'one.x', 'two.y']);
  });

  test('inside a value that is copied whole', () => {
    expect(
      unmapped(
        { a: 'a', b: 'b[*].c', d: ['d', (d) => [{ d }]] },
        { a: { x: 1 }, b: [{ c: { x: 1 } }], d: { x: 1 } },
      ),
    ).toEqual([]);
  });

  test('as a discriminator, but not by an alternative that failed', () => {
    expect(unmapped(variant('type', { a: { n: 'n' } }), { type: 'a', n: 1 })).toEqual([]);
    expect(unmapped(either({ a: 'a', b: 'b' }, { c: 'c' }), { a: 1, c: 1 })).toEqual(['a']);
  });

  test("through a class's getter", () => {
    class Row {
      first = 'a';
      secret = 'b';
      at = new Date(0);
      get name() {
        return this.first;
      }
    }
    expect(audit(mapper({ name: string, at: date }), [new Row()])).toMatchObject({
      ...clean,
      unmapped: [{ sourcePath: 'secret' }],
    });
  });
});

test("a dictionary's keys are one place", () => {
  const report = audit(mapper({ prices: record({ net: integer }) }), [
    { prices: { s: { net: 'x', tax: 1 }, m: { net: 1, tax: 1 } } },
  ]);
  expect(pathsOf([...report.issues, ...report.unmapped])).toEqual([
    'prices[*].net',
    'prices[*].tax',
  ]);
});

describe('a rule that no sample satisfied', () => {
  test('is listed without the rules inside it', () => {
    expect(
      neverPresent(
        { a: optional({ b: 'b' }), name: [['first', 'middle?'], join(' ')] },
        { first: 'a' },
      ),
    ).toEqual(['a', 'middle']);
  });

  test('is found in list items and in cases that no sample reached', () => {
    expect(
      neverPresent(
        { a: ['list[*].owner', each({ n: 'nmae?' })], b: 'list[*].x?' },
        { list: [{ owner: {} }] },
      ),
    ).toEqual(['list[*].owner.nmae', 'list[*].x']);
    const map = mapper(variant('type', { a: { x: 'x' }, b: { y: 'y' } }));
    expect(audit(map, [{ type: 'a', x: 1 }]).neverPresent).toEqual([{ sourcePath: 'y', count: 0 }]);
  });

  test('is not one whose path the samples of another case have', () => {
    const shared = { note: 'note?', last: 'list[9]?' };
    const samples = [{ type: 'a', note: 1, list: [1] }, { type: 'b' }];
    expect(neverPresent(variant('type', { a: shared, b: shared }), ...samples)).toEqual([
      'list[*]',
    ]);
  });

  test('may be satisfied at any level of a recursion', () => {
    const toNode = mapper({ note: optional(string), next: optional(lazy(() => toNode)) });
    expect(audit(toNode, [{ next: { next: { note: 'a' } } }]).ok).toBe(true);
    const cycle = { note: 'a' };
    cycle.next = cycle;
    expect(audit(toNode, [cycle]).issues).toMatchObject([{ code: 'circular' }]);
  });
});

test.each([
  [['labels[*].self_url', 'self_url', 'meta'], []],
  [['labels', '*_url'], ['meta']],
  [['**.*_url', 'met'], ['meta']],
  [['*_url'], ['meta', 'labels[*].self_url']],
])('ignore: %j leaves %j', (ignore, left) => {
  const sample = { ...good, self_url: 1, meta: {}, labels: [{ name: 'a', self_url: 1 }] };
  const report = audit(toIssue, [sample], { ignore });
  expect([report.ok, pathsOf(report.unmapped)]).toEqual([!left.length, left]);
});

test('quotes no value of a guarded field, at any depth', () => {
  const never = () => false;
  const tell = (value) => {
    throw new Error(`bad ${value}`);
  };
  const map = mapper({
    pin: visibleIf(never, integer),
    cards: visibleIf(never, each({ code: tell })),
    age: integer,
  });
  const sample = { pin: 'SECRET', cards: [{ code: 'SECRET' }], age: 'old' };
  const late = mapper({
    hint: visibleIf(
      never,
      computed((_, row) => tell(row.pin)),
    ),
  });
  const issues = [...audit(map, [sample]).issues, ...audit(late, [sample]).issues];
  expect(pathsOf(issues)).toEqual(['pin', 'cards[*].code', 'age', '.']);
  expect(JSON.stringify(issues)).not.toContain('SECRET');
  expect(issues[2].message).toContain('"old"');
});

test('counts what a later alternative reuses from an earlier one', () => {
  const next = optional(lazy(() => toNode));
  const toNode = mapper(either({ next, a: integer }, { next, b: integer }));
  expect(audit(toNode, [{ b: 1, next: { a: 1, extra: 1 } }]).unmapped).toEqual([
    { sourcePath: 'next.extra', count: 1 },
  ]);
});

test('sees the last item of a long frozen list', () => {
  const list = Array.from({ length: 30_000 }, () => Object.freeze({ id: 1 }));
  const sample = { list: Object.freeze([...list, { id: 'x', extra: 1 }]) };
  const report = audit(mapper({ list: each({ id: integer }) }), [sample]);
  expect(pathsOf([...report.issues, ...report.unmapped])).toEqual(['list[*].id', 'list[*].extra']);
});

test('lets a function clone, compare and change what it gets, and leaves the sample alone', () => {
  const sample = { list: [{ n: 2 }, { n: 1 }] };
  const step = (list) => {
    expect(list.indexOf(list[1])).toBe(1);
    return structuredClone(list.sort((a, b) => a.n - b.n));
  };
  expect(audit(mapper({ list: step }), [sample])).toMatchObject(clean);
  expect(sample).toEqual({ list: [{ n: 2 }, { n: 1 }] });
});

describe('sees the data of', () => {
  test('a class with private fields or toJSON', () => {
    class Row {
      #id = 1;
      name = 'a';
      extra = 1;
      get id() {
        return this.#id;
      }
      toJSON() {}
    }
    expect(audit(mapper({ id: integer, name: string }), [new Row()])).toMatchObject({
      ...clean,
      unmapped: [{ sourcePath: 'extra' }],
    });
  });

  test('a Set', () => {
    const map = mapper({ a: each({ n: integer }), b: 'b[*].n' });
    const items = new Set([{ n: 1, x: 1 }]);
    const report = audit(map, [{ a: items, b: items }]);
    expect(report).toMatchObject({ issues: [], neverPresent: [] });
    expect(pathsOf(report.unmapped)).toEqual(['a[*].x', 'b[*].x']);
  });

  test('a Map as a dictionary', () => {
    const prices = new Map([['s', { net: 1, tax: 1 }]]);
    expect(audit(mapper({ prices: record({ net: integer }) }), [{ prices }])).toMatchObject({
      ...clean,
      unmapped: [{ sourcePath: 'prices[*].tax' }],
    });
  });
});
