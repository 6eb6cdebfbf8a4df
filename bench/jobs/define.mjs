import assert from 'node:assert/strict';
import { performance } from 'node:perf_hooks';
import { toShaped } from '../contenders/hand-written.mjs';
import { shapes } from '../data/shapes.mjs';
import { against, ranked, sample } from '../harness/contest.mjs';
import { inTurn, summarize } from '../harness/rounds.mjs';
import { figure } from '../report/table.mjs';

export const title = 'Defining a mapper and using it once, with shapes that differ';
export const order = 90;

const ABLE = ['remold', 'remold-closures', 'valibot', 'zod', 'sury', 'arktype'];
const ON_PAGE = ['remold', 'valibot', 'zod'];

// The first mapper of a process pays for cold library code. Imports are not timed.
export function measure(contender) {
  const runs = shapes(301).map(({ keys, row }) => {
    const start = performance.now();
    const model = contender.shaped(keys)(row);
    return { keys, row, model, microseconds: (performance.now() - start) * 1e3 };
  });
  for (const { keys, row, model } of runs) assert.deepEqual(model, toShaped(keys)(row));
  const [first, ...later] = runs.map(({ microseconds }) => microseconds);
  return { first, later: summarize(later).median };
}

export async function run({ contenders, rounds }) {
  const able = contenders.filter(({ id }) => ABLE.includes(id));
  const sampled = await inTurn(able, rounds, (entry) => sample(import.meta.url, entry));
  const results = ranked(
    sampled.map(({ samples, ...entry }) => ({
      ...entry,
      first: summarize(samples.map(({ first }) => first)).best,
      samples: samples.map(({ later }) => later),
    })),
  );
  const tableOf = (rows) => [
    ['Library', 'First mapper, ms', 'Each later one, µs'],
    ...rows.map(({ label, first, best }) => [label, figure(first / 1e3), figure(best)]),
  ];
  return {
    table: tableOf(results),
    columns: { costs: tableOf(results.filter(({ id }) => ON_PAGE.includes(id))) },
    chart: {
      name: 'define',
      title: 'Defining one more mapper and using it once',
      unit: 'µs',
      results: results.filter(({ id }) => id !== 'remold-closures'),
    },
    targets: [
      {
        name: 'Defining a mapper and using it once: time',
        atMost: 5,
        ...against(results, 'remold', ({ id }) => id === 'valibot'),
      },
    ],
  };
}
