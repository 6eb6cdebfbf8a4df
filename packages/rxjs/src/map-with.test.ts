import { each, mapper, MappingError, string, visibleIf } from '@remold/core';
import { ensureProperties } from '@remold/core/helpers';
import { mapWith } from '@remold/rxjs';
import { firstValueFrom, of } from 'rxjs';
import { TestScheduler, type RunHelpers } from 'rxjs/testing';
import { expect, test, vi } from 'vitest';

const toUser = mapper({ id: ['user_id', string] });
const rows = { a: { user_id: 1 }, b: { user_id: 2 }, x: { id: 3 } };
const users = { a: { id: '1' }, b: { id: '2' } };

const marbles = (play: (helpers: RunHelpers) => void) =>
  new TestScheduler((actual, expected) => expect(actual).toEqual(expected)).run(play);

test('maps each value in its own frame, and completes with the source', () =>
  marbles(({ cold, expectObservable }) => {
    expectObservable(cold('-a--b-|', rows).pipe(mapWith(toUser))).toBe('-a--b-|', users);
  }));

test('errors at a bad value, and leaves the source', () =>
  marbles(({ cold, expectObservable, expectSubscriptions }) => {
    const source = cold('-a-x-b|', rows);
    expectObservable(source.pipe(mapWith(toUser))).toBe('-a-#', users, expect.any(MappingError));
    expectSubscriptions(source.subscriptions).toBe('^--!');
  }));

test("passes the source's own error on, past onError", () => {
  const onError = vi.fn();
  marbles(({ cold, expectObservable }) => {
    const source = cold('-a-#', rows, 'offline');
    expectObservable(source.pipe(mapWith(toUser, { onError }))).toBe('-a-#', users, 'offline');
  });
  expect(onError).not.toHaveBeenCalled();
});

test('maps nothing after an unsubscription', () => {
  const step = vi.fn(toUser.safe);
  marbles(({ cold, expectObservable, expectSubscriptions }) => {
    const source = cold('-a--b|', rows);
    const mapped = source.pipe(mapWith((row: unknown) => step(row).ok));
    expectObservable(mapped, '^-!').toBe('-t', { t: true });
    expectSubscriptions(source.subscriptions).toBe('^-!');
  });
  expect(step).toHaveBeenCalledOnce();
});

test('with onError, drops a bad value or the bad item alone, and goes on', () => {
  const onError = vi.fn();
  marbles(({ cold, expectObservable }) => {
    const source = cold('-a-x-l|', { ...rows, l: [rows.a, rows.x, rows.b] });
    const expected = { ...users, l: [users.a, users.b] };
    expectObservable(source.pipe(mapWith(toUser, { onError }))).toBe('-a---l|', expected);
  });
  expect(onError.mock.calls).toEqual(Array(2).fill([expect.any(MappingError), rows.x]));
});

test('errors with what onError throws, and calls it once', () => {
  const onError = vi.fn((error) => {
    throw error;
  });
  marbles(({ cold, expectObservable }) => {
    const source = cold('-l|', { l: [rows.x] });
    expectObservable(source.pipe(mapWith(toUser, { onError }))).toBe(
      '-#',
      {},
      expect.any(MappingError),
    );
  });
  expect(onError).toHaveBeenCalledOnce();
});

test('maps envelopes, and hands one without its part to onError', () => {
  const onError = vi.fn();
  marbles(({ cold, expectObservable }) => {
    const source = cold('p-q|', { p: { items: [rows.a, rows.x], total: 2 }, q: { total: 0 } });
    expectObservable(source.pipe(mapWith(toUser, { at: 'items', onError }))).toBe('p--|', {
      p: { items: [users.a], total: 2 },
    });
  });
  expect(onError.mock.calls.map(([, item]) => item)).toEqual([rows.x, { total: 0 }]);
});

test('passes null and undefined', () =>
  marbles(({ cold, expectObservable }) => {
    const values = { n: null, u: undefined };
    expectObservable(cold('nu|', values).pipe(mapWith(toUser))).toBe('nu|', values);
  }));

test('accepts a hand-written mapper, whose error keeps its field', async () => {
  const toTag = (raw: { label?: string }) => {
    ensureProperties(raw, ['label']);
    return { name: raw.label };
  };
  const map = (tags: object[]) => firstValueFrom(of(tags).pipe(mapWith(toTag)));
  expect(await map([{ label: 'a' }])).toEqual([{ name: 'a' }]);
  await expect(map([{}])).rejects.toMatchObject({ issues: [{ sourcePath: [0, 'label'] }] });
});

test('accepts each, batch and safe', async () => {
  const list = of([rows.a, rows.x]);
  expect(await firstValueFrom(of([rows.a]).pipe(mapWith(each(toUser))))).toEqual([users.a]);
  expect(await firstValueFrom(list.pipe(mapWith(toUser.batch)))).toMatchObject({
    data: [users.a],
    errors: [{ index: 1, item: rows.x }],
  });
  expect(await firstValueFrom(list.pipe(mapWith(toUser.safe)))).toMatchObject([
    { ok: true, value: users.a },
    { ok: false },
  ]);
});

test.each([
  ['admin', { id: '1' }],
  [() => 'admin', { id: '1' }],
  [(row: unknown) => (row === rows.a ? 'guest' : 'admin'), {}],
])('accepts a context, or a function that makes it (%#)', async (context, expected) => {
  const toOwn = mapper({ id: visibleIf((_, role) => role === 'admin', ['user_id', string]) });
  expect(await firstValueFrom(of(rows.a).pipe(mapWith(toOwn, { context })))).toEqual(expected);
});
