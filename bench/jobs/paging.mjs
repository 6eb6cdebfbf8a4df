import { isolated } from '../harness/processes.mjs';
import { figure } from '../report/table.mjs';

export const title = 'Page 1 and page 1,000 of 100,000 rows, with an index';
export const order = 77;

const pagersUrl = new URL('../contenders/pagers.mjs', import.meta.url).href;

export async function run({ rounds }) {
  const results = await isolated(pagersUrl, 'measure', {
    size: 100,
    pages: 1000,
    turns: 50 * rounds,
  });
  const [own] = results;
  const table = [
    ['Query', 'Page 1, median ms', 'Page 1,000, median ms'],
    ...results.map(({ label, first, last }) => [label, figure(first), figure(last)]),
  ];
  return {
    table,
    published: { paging: table },
    targets: [
      {
        name: '`findPage`: time of page 1,000 against page 1',
        atMost: 1.25,
        value: own.last / own.first,
      },
    ],
  };
}
