import { asIs, each, either, integer, load, mapper, string, tuple } from '@remold/core';
import { bodyMapper } from '@remold/core/adapter';
import { describe, expect, test } from 'vitest';

/** The async engine reads a round of items before it knows their issues. */
const MOST_READS = process.env.ENGINE === 'async' ? 1000 : 100;

function endless(itemAt = () => 'x') {
  const log = { reads: 0, open: 0 };
  const list = {
    *[Symbol.iterator]() {
      log.open++;
      try {
        while (log.reads < 100_000) yield itemAt(log.reads++);
        throw new Error('read too far');
      } finally {
        log.open--;
      }
    },
  };
  return { list, log };
}

async function issuesOf(call) {
  try {
    await call();
  } catch (error) {
    return error.issues;
  }
}

const toRow = mapper({ id: integer });

describe('an iterable with no end', () => {
  test.each([
    ['each', mapper(each(integer))],
    ['each with min', mapper(each(integer, { min: 2 }))],
    ['each with unique', mapper(each(integer, { unique: true }))],
    ['tuple with rest', mapper(tuple([integer], { rest: integer }))],
    ['a path with [*]', (list) => mapper({ ids: 'list[*].id' })({ list })],
    ['many', toRow.many],
    ['many as a step', (list) => mapper({ rows: ['list', toRow.many] })({ list })],
    ['async.many', toRow.async.many],
    ['the body of a response', bodyMapper(toRow)],
  ])('stops at the limit of issues under %s, and is closed', async (_, map) => {
    const { list, log } = endless();
    const issues = await issuesOf(() => map(list));
    expect(issues).toHaveLength(100);
    expect(issues.at(-1).sourcePath).toContain(99);
    expect(log.reads).toBeLessThanOrEqual(MOST_READS);
    expect(log.open).toBe(0);
  });

  test('is closed by many if it is a generator', () => {
    const { list, log } = endless();
    expect(() => toRow.many(list[Symbol.iterator]())).toThrow('expected an object');
    expect(log).toEqual({ reads: 100, open: 0 });
  });

  test('stops where its issues show only after a load', async () => {
    const rows = load(async (ids) => new Map(ids.map((id) => [id, { id: id < 1500 ? id : 'x' }])));
    const toItem = mapper({ row: ['id', rows, toRow] });
    for (const map of [mapper(each(toItem)).async, toItem.async.many]) {
      const { list, log } = endless((id) => ({ id }));
      const issues = await issuesOf(() => map(list));
      expect([issues.length, issues[0].path]).toEqual([100, [1500, 'row', 'id']]);
      expect(log).toEqual({ reads: 2000, open: 0 });
    }
  });
});

function* counting(length, itemAt = (index) => index) {
  for (let index = 0; index < length; index++) yield itemAt(index);
}

test('a long iterable keeps all its items, in order', () => {
  const map = mapper(tuple([string], { rest: integer, min: 3 }));
  expect(map(counting(4500))).toEqual(['0', ...[...counting(4500)].slice(1)]);
});

test('a short iterable is refused before any item is mapped', () => {
  const { error } = mapper(each(integer, { min: 3 })).safe(counting(2, () => 'x'));
  expect(error.issues).toMatchObject([{ reason: 'too_short' }]);
});

test('the next alternative gets all of a generator that met the limit of issues', () => {
  const map = mapper(either(each(integer), each(string)));
  expect(map(counting(2500, () => 'x'))).toHaveLength(2500);
});

test('the issues before an iterator throws are kept', () => {
  function* broken() {
    yield 'x';
    throw new Error('closed');
  }
  expect(mapper(each(integer)).safe(broken()).error.issues).toMatchObject([
    { code: 'invalid_value', path: [0] },
    { code: 'step_failed', path: [] },
  ]);
});

test('async.many rejects with what its iterator throws', async () => {
  const cause = new Error('closed');
  const toItem = mapper({ row: ['id', load(async () => new Map([[1, 1]])), asIs] });
  const items = counting(2, (index) => {
    if (index) throw cause;
    return { id: 1 };
  });
  await expect(toItem.async.many(items)).rejects.toBe(cause);
});
