import assert from 'node:assert/strict';
import { Buffer } from 'node:buffer';
import { byHand, writers as allWriters } from '../contenders/writers.mjs';
import { issueRows } from '../data/issues.mjs';
import { buildTypia } from '../harness/build-typia.mjs';
import { against, isPeer, ranked, yesNo } from '../harness/contest.mjs';
import { findNode24 } from '../harness/node-24.mjs';
import { isolated } from '../harness/processes.mjs';
import { inTurn } from '../harness/rounds.mjs';
import { prime, time } from '../harness/timing.mjs';
import { figure } from '../report/table.mjs';

export const title = 'From rows to the bytes of a response, best ns a row';
export const order = 1;

const PAGE = 100;
const kinds = [
  { name: 'Dates', withDates: true, atMost: 0.75 },
  { name: 'No dates', withDates: false, atMost: 1 },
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

function findRuntimes() {
  const own = { node: `Node ${parseInt(process.versions.node)}`, execPath: process.execPath };
  if (own.node === 'Node 24') return [own];
  const execPath = findNode24();
  if (execPath) return [own, { node: 'Node 24', execPath }];
  console.warn('Skipped on Node 24: npm could not fetch or run the package node@24.\n');
  return [own];
}

function summaryOf({ results }) {
  const bestOf = (id) => results.find((result) => result.id === id)?.best;
  const peer = results.find(isPeer);
  if (!peer || !bestOf('remold') || !bestOf('hand-written')) return {};
  return {
    'bytes-remold': figure(bestOf('remold')),
    'bytes-by-hand': figure(bestOf('hand-written')),
    'bytes-peer': `${figure(peer.best)} ns (${peer.label.split(',')[0]})`,
  };
}

export async function run({ writers, rounds }) {
  if (writers.some(({ id }) => id.startsWith('typia'))) buildTypia();
  const columns = [];
  for (const { node, execPath } of findRuntimes()) {
    for (const { name, withDates, atMost } of kinds) {
      const sample = ({ id }) =>
        isolated(import.meta.url, 'measure', { id, withDates }, [], execPath);
      const results = ranked(await inTurn(writers, rounds, sample));
      columns.push({ heading: `${name}, ${node}`, node, atMost, results });
    }
  }
  const [first] = columns;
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
    published: { bytes: table, ...summaryOf(first) },
    chart: {
      name: 'response',
      title: `From a row with two dates to the bytes of a response, on ${first.node}`,
      unit: 'ns',
      results: first.results,
    },
    targets: columns.map(({ heading, atMost, results }) => ({
      name: `Rows to bytes (${heading}): time against the fastest peer`,
      atMost,
      ...against(results, 'remold', ({ role }) => role !== 'remold'),
    })),
  };
}
