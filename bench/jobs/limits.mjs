import { isolated } from '../harness/processes.mjs';
import { figure } from '../report/table.mjs';

export const title = 'Bad input under a 256 MB heap';
export const order = 120;
export const isExtra = true;

const file = new URL('../../e2e/built/bad-inputs.mjs', import.meta.url).href;
const largeFile = new URL('../../e2e/built/large-inputs.mjs', import.meta.url).href;
const isText = (name) => name.startsWith('5 MB');

async function timesOf(casesFile) {
  const { cases } = await import(casesFile);
  const times = [];
  for (const name of Object.keys(cases)) {
    const { milliseconds } = await isolated(casesFile, 'runCase', name, [
      '--max-old-space-size=256',
    ]);
    times.push({ name, milliseconds });
  }
  return times;
}

export async function run() {
  const times = await timesOf(file);
  const largeTimes = await timesOf(largeFile);
  const slowestOf = (some) => Math.max(...some.map(({ milliseconds }) => milliseconds));
  return {
    table: [
      ['Input', 'Until the error or the result, ms'],
      ...times
        .filter(({ name }) => !isText(name))
        .map(({ name, milliseconds }) => [name, figure(milliseconds)]),
      [
        '5 MB of text, in the slowest converter',
        figure(slowestOf(times.filter(({ name }) => isText(name)))),
      ],
      ...largeTimes.map(({ name, milliseconds }) => [name, figure(milliseconds)]),
    ],
    targets: [{ name: 'Bad input: slowest error, ms', atMost: 1000, value: slowestOf(times) }],
  };
}
