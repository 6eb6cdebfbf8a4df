import assert from 'node:assert/strict';
import { byHand } from '../contenders/writers.mjs';
import { issueRows } from '../data/issues.mjs';
import { requestsPerSecond } from '../harness/load.mjs';
import { start } from '../harness/processes.mjs';
import { inTurn, summarize } from '../harness/rounds.mjs';
import { figure } from '../report/table.mjs';

export const title = 'A route that sends 100 issues with dates, median requests a second';
export const order = 5;

const count = 100;
const labels = {
  remold: 'remold',
  'remold-sealed': 'remold, sealed',
  'hand-written': 'by hand, `res.json`',
  'hand-tuned': 'the same, dates by `toISOString`',
  'class-transformer': '`ClassSerializerInterceptor`',
};
const CHOSEN_AS = { 'hand-tuned': 'hand-written', 'remold-sealed': 'remold' };
const frameworks = [
  {
    name: 'Express',
    file: 'express',
    ids: ['remold', 'remold-sealed', 'hand-written', 'hand-tuned'],
  },
  { name: 'Nest', file: 'nest', ids: Object.keys(labels) },
];

/** The servers stay up and take turns of a second, so that a slow spell is spread over all. */
async function measure(file, ids, rounds, execPath) {
  const serverUrl = new URL(`../servers/${file}.mjs`, import.meta.url).href;
  const expected = byHand(true)(issueRows(count, true));
  const servers = [];
  try {
    for (const id of ids) {
      const { result: url, stop } = await start(serverUrl, 'serve', { id, count }, [], execPath);
      servers.push({ id, url, stop });
      await requestsPerSecond(url, 3);
      const body = await (await globalThis.fetch(url)).text();
      assert.equal(body, expected, `${id} on ${file} sends other bytes`);
    }
    const results = await inTurn(servers, 3 * rounds, ({ url }) => requestsPerSecond(url, 1));
    return Object.fromEntries(results.map(({ id, samples }) => [id, summarize(samples).median]));
  } finally {
    await Promise.all(servers.map(({ stop }) => stop()));
  }
}

export async function run({ contenders, rounds, runtimes }) {
  const chosen = contenders.map(({ id }) => id);
  const isChosen = (id) => chosen.includes(CHOSEN_AS[id] ?? id);
  const columns = [];
  for (const { node, execPath } of runtimes) {
    for (const { name, file, ids } of frameworks) {
      const rates = await measure(file, ids.filter(isChosen), rounds, execPath);
      const gainOf = (id) => rates[id] / rates['hand-written'] || undefined;
      columns.push({ name: `${name}, ${node}`, node, file, rates, gainOf });
    }
  }
  const table = [
    ['Requests a second', ...columns.map(({ name }) => name)],
    ...Object.keys(labels)
      .filter(isChosen)
      .map((id) => [
        labels[id],
        ...columns.map(({ rates }) => (id in rates ? figure(rates[id]) : '')),
      ]),
  ];
  const gains = frameworks.map(({ file }) => [
    `route-${file}`,
    columns
      .filter((column) => column.file === file)
      .map(({ node, gainOf }) => `${gainOf('remold')?.toFixed(1)} on ${node}`)
      .join(' and '),
  ]);
  return {
    table,
    published: { route: table, ...Object.fromEntries(gains) },
    targets: columns.flatMap(({ name, gainOf }) =>
      ['remold', 'remold-sealed'].map((id) => ({
        name: `${name}: requests a second of ${labels[id]} against the hand-written route`,
        atLeast: 1.4,
        value: gainOf(id),
      })),
    ),
  };
}
