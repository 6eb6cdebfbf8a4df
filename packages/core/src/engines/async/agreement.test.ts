import { inspect } from 'node:util';
import { awaited, load, pipe } from '@remold/core';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { runs } from '../../mapper/robustness/test/runs';
import { arbitraryMapping } from '../codegen/test/arbitrary-mapping';

const text = (value) => inspect(value, { depth: null });

const told = (result) =>
  result.ok
    ? text(result.value)
    : text([result.error.issues.map((issue) => ({ ...issue, cause: 0 })), result.partial]);

/** Leaves each step as it is, or has its result arrive late, through `awaited` or through a loader. */
function delaying(dice) {
  let thrown = 0;
  const roll = () => dice[thrown++ % dice.length];
  const late = async (value) => {
    for (let turns = roll(); turns > 0; turns--)
      await (turns === 7 ? new Promise(setImmediate) : 0);
    return value;
  };
  const held = [];
  const fetch = (keys) => late(new Map(keys.map((key) => [key, { value: held[key] }])));
  const loaders = [load(fetch), load(fetch, { maxBatch: 2 })];
  return (step) => {
    const way = roll() % 4;
    if (way === 3) return step;
    if (way === 2) return pipe(step, awaited(late, { concurrency: 2 }));
    const hold = (value) => held.push(value) - 1;
    return pipe(step, hold, loaders[way], (box) => box.value);
  };
}

test('random delays change no result, no issue and no call', async () => {
  const dice = fc.array(fc.nat(7), { minLength: 13, maxLength: 13 });
  let waited = 0;
  await fc.assert(
    fc.asyncProperty(arbitraryMapping, dice, async ({ build, sources: all }, rolls) => {
      // `awaited` waits for a promise that the synchronous mapper refuses.
      const sources = all.filter((source) => !text(source).includes('Promise'));
      const [calls, lateCalls] = [[], Object.assign([], { aroundLeaf: delaying(rolls) })];
      const [map, lateMap] = [build(calls), build(lateCalls)];

      for (const source of sources)
        expect(told(await lateMap.async.safe(source))).toBe(told(map.safe(source)));
      const [batch, lateBatch] = [map.batch(sources), await lateMap.async.batch(sources)];
      expect(text(lateBatch.data)).toBe(text(batch.data));
      expect(lateBatch.errors.map(({ index, error }) => [index, error.message])).toEqual(
        batch.errors.map(({ index, error }) => [index, error.message]),
      );
      expect(lateCalls.map(String).sort()).toEqual(calls.map(String).sort());
      if (lateMap['~standard'].validate({}) instanceof Promise) waited++;
    }),
    runs(300),
  );
  expect(waited).toBeGreaterThan(50);
});
