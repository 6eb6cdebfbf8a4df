import '@angular/compiler';
import { setTimeout as sleep } from 'node:timers/promises';
import { HttpResponse } from '@angular/common/http';
import { integer, lazy, load, mapper, MappingError } from '@remold/core';
import { mapHttpBody, mapWith } from '@remold/rxjs';
import {
  concat,
  lastValueFrom,
  materialize,
  of,
  range,
  Subject,
  take,
  tap,
  throwError,
  toArray,
} from 'rxjs';
import { expect, test, vi } from 'vitest';

function posts() {
  const calls = [];
  const likes = load(async (ids, context, { signal }) => {
    calls.push({ ids, context, signal });
    await sleep(ids[0] === 1 ? 20 : 0);
    return new Map(ids.map((id) => [id, id * 10]));
  });
  return { calls, toPost: mapper({ likes: ['id', integer, likes, integer] }) };
}
const all = (stream) => lastValueFrom(stream.pipe(toArray()));
const signs = async (stream) =>
  (await all(stream.pipe(materialize()))).map(({ value, error }) => value ?? error ?? 'complete');

test('keeps the order, and loads once for each value', async () => {
  const { toPost, calls } = posts();
  const stream = of({ id: 1 }, null, [{ id: 2 }, { id: 3 }]).pipe(mapWith(toPost));
  expect(await all(stream)).toEqual([{ likes: 10 }, null, [{ likes: 20 }, { likes: 30 }]]);
  expect(calls.map(({ ids }) => ids)).toEqual([[1], [2, 3]]);
  expect(calls.some(({ signal }) => signal.aborted)).toBe(false);
});

test('an error of the source waits for the values before it', async () => {
  const source = concat(
    of({ id: 1 }),
    throwError(() => 'broken'),
  );
  expect(await signs(source.pipe(mapWith(posts().toPost)))).toEqual([{ likes: 10 }, 'broken']);
});

test('a bad value ends the stream in its turn', async () => {
  const { toPost, calls } = posts();
  const stream = of({ id: 1 }, { id: 'x' }, { id: 3 }).pipe(mapWith(toPost));
  expect(await signs(stream)).toEqual([{ likes: 10 }, expect.any(MappingError)]);
  expect(calls).toHaveLength(1);
});

test('onError handles bad values and bad items', async () => {
  const bad = [];
  const onError = (_error, item) => bad.push(item.id);
  const stream = of([{ id: 1 }, { id: 'x' }], { id: 'y' }).pipe(
    mapWith(posts().toPost, { onError }),
  );
  expect([await all(stream), bad]).toEqual([[[{ likes: 10 }]], ['x', 'y']]);
});

test('the context is that of the moment when the value came', async () => {
  const { toPost, calls } = posts();
  let viewer;
  const source = of({ id: 1 }, { id: 2 }).pipe(tap(({ id }) => (viewer = `viewer ${id}`)));
  const mapped = all(source.pipe(mapWith(toPost, { context: () => viewer })));
  viewer = 'nobody';
  await mapped;
  expect(calls.map(({ context }) => context)).toEqual(['viewer 1', 'viewer 2']);
});

test('unsubscribing aborts the load and drops the queue', async () => {
  const signals = [];
  const never = load((_ids, _context, { signal }) => new Promise(() => signals.push(signal)));
  const onError = vi.fn();
  const subscription = of({ id: 1 }, { id: 2 })
    .pipe(mapWith(mapper({ id: never }), { onError }))
    .subscribe();
  await vi.waitUntil(() => signals.length);
  subscription.unsubscribe();
  await sleep(0);
  expect(signals.map(({ aborted }) => aborted)).toEqual([true]);
  expect(onError).not.toHaveBeenCalled();
});

test('sees a loader behind a lazy step that is defined after subscribing', async () => {
  const source = new Subject();
  const mapped = all(source.pipe(mapWith(mapper({ post: lazy(() => toPost) }))));
  const { toPost } = posts();
  source.next({ post: { id: 2 } });
  source.complete();
  expect(await mapped).toEqual([{ post: { likes: 20 } }]);
});

test('mapHttpBody keeps other events in their place', async () => {
  const events = of({ type: 0 }, new HttpResponse({ body: { id: 1 } }), { type: 5 });
  const mapped = await all(events.pipe(mapHttpBody(posts().toPost)));
  expect(mapped).toMatchObject([{ type: 0 }, { body: { likes: 10 } }, { type: 5 }]);
});

test('a synchronous mapper emits synchronously, and lets take stop its source', () => {
  const seen = [];
  range(1, 100)
    .pipe(
      tap((value) => seen.push(`in ${value}`)),
      mapWith(integer),
      take(2),
    )
    .subscribe((value) => seen.push(value));
  expect(seen).toEqual(['in 1', 1, 'in 2', 2]);
});
