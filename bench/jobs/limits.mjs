import { isolated } from '../harness/processes.mjs';
import { figure } from '../report/table.mjs';

export const title = 'Bad input under a 256 MB heap';
export const order = 120;

const file = new URL('../../e2e/built/bad-inputs.mjs', import.meta.url).href;
const isText = (name) => name.startsWith('5 MB');

export async function run() {
  const { cases } = await import(file);
  const times = [];
  for (const name of Object.keys(cases)) {
    const { milliseconds } = await isolated(file, 'runCase', name, ['--max-old-space-size=256']);
    times.push({ name, milliseconds });
  }
  const slowestOf = (some) => Math.max(...some.map(({ milliseconds }) => milliseconds));
  return {
    table: [
      ['Input', 'Until the error, ms'],
      ...times
        .filter(({ name }) => !isText(name))
        .map(({ name, milliseconds }) => [name, figure(milliseconds)]),
      [
        '5 MB of text, in the slowest converter',
        figure(slowestOf(times.filter(({ name }) => isText(name)))),
      ],
    ],
    targets: [{ name: 'Bad input: slowest error, ms', atMost: 1000, value: slowestOf(times) }],
  };
}
