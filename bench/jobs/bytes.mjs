import assert from 'node:assert/strict';
import { Buffer } from 'node:buffer';
import { byHand, writers as allWriters } from '../contenders/writers.mjs';
import { issueRows } from '../data/issues.mjs';
import { buildTypia } from '../harness/build-typia.mjs';
import { headline, ranked, yesNo } from '../harness/contest.mjs';
import { isolated } from '../harness/processes.mjs';
import { inTurn } from '../harness/rounds.mjs';
import { prime, time } from '../harness/timing.mjs';
import { figure } from '../report/table.mjs';

export const title = 'From rows to the bytes of a response, best ns a row';
export const order = 1;

const PAGE = 100;
const kinds = [
  { name: 'Dates', withDates: true, job: 'Rows with dates to bytes', atMost: 0.7 },
  { name: 'No dates', withDates: false, job: 'Rows without dates to bytes', atMost: 1 },
];

export async function measure({ id, withDates }) {
  const { create, validates } = allWriters.find((writer) => writer.id === id);
  const write = await create(withDates);
  // V8 flattens a concatenated string only when it is read, so that cost must be timed too.
  const toBytes = (page) => Buffer.from(write(page));
  const rows = issueRows(10 * PAGE, withDates);
  const pages = Array.from({ length: 10 }, (_, at) => rows.slice(at * PAGE, (at + 1) * PAGE));
  await prime(toBytes, rows.slice(0, 10));
  const milliseconds = time(toBytes, pages, 240);

  // Checked after timing, so that unusual rows do not affect how V8 optimizes the timed code.
  const odd = [{ ...rows[0], title: 'A "quote", a \\, a\nline, é and 🙂' }];
  for (const page of [...pages, odd])
    assert.equal(write(page), byHand(withDates)(page), `${id} writes other bytes`);
  if (validates) assert.throws(() => toBytes([{ ...rows[0], state: 'merged' }]));
  return (milliseconds * 1e6) / PAGE;
}

/** For the README: the ratio on each runtime, as in "0.70 on Node 20 and 0.80 on Node 26". */
function summaryOf({ header, row }) {
  const [, , ...nodes] = header;
  const [, , ...ratios] = row;
  return nodes.map((node, at) => `${ratios[at]} on ${node}`).join(' and ');
}

export async function run({ writers, rounds, runtimes }) {
  if (writers.some(({ id }) => id.startsWith('typia'))) buildTypia();
  const columns = [];
  for (const { node, execPath } of runtimes) {
    for (const { name, withDates } of kinds) {
      const sample = ({ id }) =>
        isolated(import.meta.url, 'measure', { id, withDates }, [], execPath);
      const results = ranked(await inTurn(writers, rounds, sample));
      columns.push({ heading: `${name}, ${node}`, node, withDates, results });
    }
  }
  const [first] = columns;
  const headlines = kinds.map(({ job, withDates, atMost }) => {
    const contests = columns.filter((column) => column.withDates === withDates);
    return headline(job, atMost, contests, ({ role }) => role !== 'remold');
  });
  const table = [
    ['ns a row', 'Validates', ...columns.map(({ heading }) => heading)],
    ...first.results.map(({ id, label, validates }) => [
      label,
      yesNo(validates),
      ...columns.map(({ results }) => figure(results.find((result) => result.id === id).best)),
    ]),
  ];
  return {
    table,
    published: {
      bytes: table,
      'bytes-dates': summaryOf(headlines[0]),
      'bytes-no-dates': summaryOf(headlines[1]),
    },
    columns: { ratios: [headlines[0].header, ...headlines.map(({ row }) => row)] },
    chart: {
      name: 'response',
      title: `From a row with two dates to the bytes of a response, on ${first.node}`,
      unit: 'ns',
      results: first.results,
    },
    targets: headlines.flatMap(({ targets }) => targets),
  };
}
