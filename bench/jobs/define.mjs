import { performance } from 'node:perf_hooks';
import { issues } from '../data/issues.mjs';
import { sample } from '../harness/contest.mjs';
import { inTurn, summarize } from '../harness/rounds.mjs';
import { kept } from '../harness/timing.mjs';
import { figure } from '../report/table.mjs';

export const title = 'Defining the issue mapper and using it once';
export const order = 60;

// The first mapper of a process pays for cold library code. Later ones have the same shape, so
// they may gain from V8's cache of generated code and from a library's own. Imports are not timed.
export function measure(contender) {
  const [first, ...later] = issues(101).map((issue) => {
    const start = performance.now();
    kept.push(contender.issue(true)(issue));
    return (performance.now() - start) * 1e3;
  });
  return { first, later: summarize(later).median };
}

export async function run({ contenders, rounds }) {
  const results = await inTurn(contenders, rounds, (entry) => sample(import.meta.url, entry));
  const rows = results
    .map(({ label, samples }) => ({
      label,
      first: summarize(samples.map(({ first }) => first)),
      later: summarize(samples.map(({ later }) => later)),
    }))
    .sort((a, b) => a.first.best - b.first.best);
  return {
    table: [
      [
        'Contender',
        'First: best, µs',
        'First: median, µs',
        'Next 100: best, µs',
        'Next 100: median, µs',
      ],
      ...rows.map(({ label, first, later }) => [
        label,
        ...[first.best, first.median, later.best, later.median].map(figure),
      ]),
    ],
  };
}
