import { each, load, mapper, optional, pipe } from '@remold/core';
import { requestMapper } from '@remold/core/adapter';
import { describe, expect, onTestFinished, test, vi } from 'vitest';

const LOWER = '0a1b2c3d-0000-4000-8000-00000000000a';
const UPPER = LOWER.toUpperCase();

const exactly = (a, b) => a === b;
const caseless = (a, b) => a.toLowerCase() === b.toLowerCase();
const always = () => true;

/** Loaders of each kind over a store with one row for each of `stored`. Each maps a key to a list of row numbers. */
const KINDS = {
  by: (find) =>
    pipe(
      load(find, { by: (row) => row.key }),
      optional((row) => [row.n]),
    ),
  groupBy: (find) =>
    pipe(
      load(find, { groupBy: (row) => row.key }),
      each((row) => row.n),
    ),
  Map: (find) => optional(load((keys) => new Map(find(keys).map(({ key, n }) => [key, [n]])))),
};

describe.each(Object.keys(KINDS))('under %s', (kind) => {
  function store(stored, matches) {
    const calls = [];
    const rows = stored.map((key, n) => ({ key, n }));
    const find = (keys) => (
      calls.push(keys),
      rows.filter((row) => keys.some((key) => matches(key, row.key)))
    );
    const map = mapper({ rows: ['key', KINDS[kind](find)] });
    const rowsOf = async (...keys) =>
      (await map.async.many(keys.map((key) => ({ key })))).map(({ rows = [] }) => rows);
    return { map, rowsOf, calls };
  }

  test.each([LOWER, UPPER])('a UUID in either case is one key, and finds %s', async (stored) => {
    const { rowsOf, calls } = store([stored], caseless);
    expect(await rowsOf(UPPER, LOWER, UPPER)).toEqual([[0], [0], [0]]);
    expect(await rowsOf(LOWER, UPPER)).toEqual([[0], [0]]);
    expect(calls).toEqual([[UPPER], [LOWER]]);
  });

  test('a UUID may be a part of a key, or an instance', async () => {
    class Uuid {
      toJSON = () => UPPER;
    }
    expect(await store([[LOWER, 1, null]], always).rowsOf([UPPER, '1', null])).toEqual([[0]]);
    expect(await store([new Uuid()], always).rowsOf(LOWER)).toEqual([[0]]);
  });

  test('a store that compares UUIDs as text is asked for the other spelling too', async () => {
    const { rowsOf, calls } = store([LOWER], exactly);
    expect((await rowsOf(UPPER, LOWER))[1]).toEqual([0]);
    expect(calls).toEqual([[UPPER], [LOWER]]);
  });

  const day = new Date('2026-01-02');
  test.each([
    ['Ada', 'ada', '"Ada", but has one for "ada"'],
    ['ab', 'ab   ', '"ab", but has one for "ab   "'],
    [' 7', 7, '" 7", but has one for "7"'],
    [7, '7 ', '"7", but has one for "7 "'],
    ['2026-01-02', day, '"2026-01-02", but has one for the Date 2026-01-02T00:00:00.000Z'],
    [day, '2026-01-02', 'the Date 2026-01-02T00:00:00.000Z, but has one for "2026-01-02"'],
    ['2026-01-02', new Date('2026-01-02T10:30Z'), 'the Date 2026-01-02T10:30:00.000Z'],
    [[1, 'EU'], ['1', 'eu'], '["1", "EU"], but has one for ["1", "eu"]'],
  ])('the key %j with a row for %j is an issue that names both', async (key, stored, text) => {
    const { error } = await store([stored], always).map.async.safe({ key });
    expect(error.issues).toMatchObject([{ code: 'ambiguous', sourcePath: ['key'] }]);
    expect(error.message).toContain(text);
  });

  test.each(['Asia/Tokyo', 'America/Chicago'])('a day may come as midnight in %s', async (zone) => {
    vi.stubEnv('TZ', zone);
    onTestFinished(() => void vi.unstubAllEnvs());
    const { rowsOf } = store([new Date(2026, 0, 2)], always);
    await expect(rowsOf('2026-01-02')).rejects.toThrow('but has one for the Date');
    await expect(rowsOf(day)).rejects.toThrow('but has one for the Date');
    expect(await rowsOf('2026-01-01', '2026-01-03')).toEqual([[], []]);
  });

  test('other rows that nobody asked for are harmless', async () => {
    const { rowsOf } = store(['ab', 'AB', 'c d', day, new Date('2026-01-02T10:00Z')], always);
    const keys = ['ab', 'cd', '2026-01-03', new Date('2026-01-02T11:00Z')];
    expect(await rowsOf(...keys)).toEqual([[0], [], [], []]);
  });

  test("with another key's row, a second fetch shows whether the store tells them apart", async () => {
    const strict = store(['go'], exactly);
    expect(await strict.rowsOf('go', 'Go', 'x')).toEqual([[0], [], []]);
    expect(strict.calls).toEqual([['go', 'Go', 'x'], ['Go']]);
    await expect(store(['go'], caseless).rowsOf('go', 'Go')).rejects.toThrow('"Go", but has one');
  });

  test('the stored spelling reaches no client and no redacted message', async () => {
    const { map } = store(['Ada'], caseless);
    await expect(requestMapper(map).async({ key: 'ADA' })).rejects.toThrow(
      /^The request could not be mapped$/,
    );
    const { error } = await mapper(map, { redact: true }).async.safe({ key: 'ADA' });
    expect(error.message).toMatch('another spelling');
    expect(error.message).not.toMatch(/ada/i);
  });
});

test('a UUID that a later level spells differently is not fetched again', async () => {
  const fetch = vi.fn(() => [{ id: LOWER, next: UPPER }]);
  const nodes = load(fetch, { by: 'id' });
  const map = mapper(pipe(nodes, { next: ['next', nodes, (node) => node.id] }));
  expect(await map.async(LOWER)).toEqual({ next: LOWER });
  expect(fetch).toHaveBeenCalledOnce();
});

test('fetch may reorder the keys that it gets', async () => {
  const rows = load((keys) => (keys.reverse(), [{ id: 'a' }]), { groupBy: 'id' });
  expect(await mapper(rows).async.many(['b', 'a'])).toEqual([[], [{ id: 'a' }]]);
});
