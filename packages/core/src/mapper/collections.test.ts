import { integer, mapper, MappingError } from '@remold/core';
import { bodyMapper } from '@remold/core/adapter';
import { describe, expect, test } from 'vitest';

const toRow = mapper({ id: ['n', integer] });

test('many maps any iterable', () => {
  expect(toRow.many(new Set([{ n: 1 }, { n: '2' }]).values())).toStrictEqual([
    { id: 1 },
    { id: 2 },
  ]);
});

test('the issue paths of many start with the index', () => {
  expect(() => toRow.many([{ n: 1 }, {}, undefined])).toThrow(
    /at "\[1\].id" \(from "\[1\].n"\).*\n.*at "\[2\]": expected an object/,
  );
});

test.each([null, undefined, 'text', { n: 1 }])('%o is no list', async (items) => {
  expect(() => toRow.many(items)).toThrow('expected a list');
  expect(() => toRow.batch(items)).toThrow('expected a list');
  await expect(toRow.stream(items, { onError() {} }).next()).rejects.toThrow('expected a list');
});

test('batch loses none of 100,000 records', () => {
  const items = Array.from({ length: 100_000 }, (_, n) => ({ n: n % 10 ? String(n) : 'bad' }));
  const { data, errors } = toRow.batch(items);
  expect([data.length, errors.length]).toEqual([90_000, 10_000]);
  expect(data.every(({ id }, at) => id === at + Math.floor(at / 9) + 1)).toBe(true);
  expect(
    errors.every(
      ({ index, item, error }, at) =>
        index === at * 10 &&
        item === items[index] &&
        error instanceof MappingError &&
        error.issues.length === 1,
    ),
  ).toBe(true);
});

describe('past 100,000 issues, each further bad item keeps its first', () => {
  const toWide = mapper(
    Object.fromEntries(Array.from({ length: 50 }, (_, n) => [`f${n}`, integer])),
  );
  const items = Array.from({ length: 2002 }, () => ({}));
  const counts = [...Array(2000).fill(50), 1, 1];

  test('in batch', () => {
    const { errors } = toWide.batch(items);
    expect(errors.map(({ error }) => error.issues.length)).toEqual(counts);
    expect(errors.at(-1)).toMatchObject({ index: 2001, error: { issues: [{ path: ['f0'] }] } });
  });

  test('in a body whose bad items are left out', () => {
    const seen = [];
    bodyMapper(toWide)(items, undefined, (error) => seen.push(error.issues.length));
    expect(seen).toEqual(counts);
  });
});

function* rows(log, values) {
  try {
    for (const n of values) {
      log.push(n);
      yield { n };
    }
  } finally {
    log.push('closed');
  }
}

async function* asyncRows(log, values) {
  yield* rows(log, values);
}

describe.each([
  ['an iterable', rows],
  ['an async iterable', asyncRows],
])('stream of %s', (_, open) => {
  test('reads only what is asked for, and closes its source when left', async () => {
    const log = [];
    const stream = toRow.stream(open(log, [1, 2, 3]));
    expect(log).toEqual([]);
    expect(await stream.next()).toStrictEqual({ done: false, value: { id: 1 } });
    expect(log).toEqual([1]);
    await stream.return();
    expect(log).toEqual([1, 'closed']);
  });

  test('throws at a bad item, and closes its source', async () => {
    const log = [];
    const stream = toRow.stream(open(log, [1, 'x', 3]));
    await stream.next();
    await expect(stream.next()).rejects.toMatchObject({ issues: [{ path: [1, 'id'] }] });
    expect(log).toEqual([1, 'x', 'closed']);
  });

  test('goes on after onError has taken a bad item', async () => {
    const seen = [];
    const onError = async (failure) => seen.push(await failure);
    for await (const row of toRow.stream(open([], [1, 'x', 3]), { onError })) seen.push(row);
    expect(seen).toStrictEqual([
      { id: 1 },
      { index: 1, item: { n: 'x' }, error: expect.any(MappingError) },
      { id: 3 },
    ]);
  });

  test('ends when onError throws', async () => {
    const log = [];
    const onError = () => Promise.reject(new Error('enough'));
    await expect(toRow.stream(open(log, ['x', 2]), { onError }).next()).rejects.toThrow('enough');
    expect(log).toEqual(['x', 'closed']);
  });
});
