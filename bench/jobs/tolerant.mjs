import assert from 'node:assert/strict';
import { performance } from 'node:perf_hooks';
import { isolated } from '../harness/processes.mjs';
import { inTurn, summarize } from '../harness/rounds.mjs';
import { figure } from '../report/table.mjs';

export const title = '`tolerant` on good data: a list of 1,000 rows';
export const order = 55;

const ROWS = 1000;

const rows = Array.from({ length: ROWS }, (_, id) => ({
  id,
  book_title: `Title ${id}`,
  mail: `author${id}@example.com`,
  status: 'open',
  rating: id % 3 ? id : null,
  note: id % 2 ? 'signed' : undefined,
  added: '2026-01-02T03:04:05.000Z',
  tags: ['novel', 'used'],
}));

/** The mappers take turns, since a slow spell of the machine is larger than the difference sought. */
export async function measure({ compile, turns }) {
  const core = await import('@remold/core');
  const { date, each, email, integer, mapper, nullable, number, oneOf, optional, string } = core;
  core.configure({ compile });
  const toBooks = () =>
    mapper(
      each({
        id: integer,
        title: ['book_title', string.with({ max: 80 })],
        mail: email,
        status: oneOf(['open', 'closed'], { fallback: 'other' }),
        rating: nullable(number),
        note: optional(string),
        added: date,
        tags: each(string),
      }),
    );
  const onIssue = ({ issue }) => assert.fail(issue.message);
  const entries = [{ map: toBooks() }, { map: core.tolerant(toBooks(), { onIssue }) }];
  assert.deepEqual(entries[1].map(rows), entries[0].map(rows));

  const results = await inTurn(entries, turns, ({ map }) => {
    const start = performance.now();
    map(rows);
    return ((performance.now() - start) * 1e6) / ROWS;
  });
  return results.map(({ samples }) => summarize(samples).best);
}

export async function run({ rounds }) {
  const table = [['Engine', 'Plain, ns a row', '`tolerant`, ns a row']];
  const targets = [];
  for (const [engine, compile] of Object.entries({ 'generated code': true, closures: false })) {
    const settings = { compile, turns: 300 + 100 * rounds };
    const [plain, tolerant] = await isolated(import.meta.url, 'measure', settings);
    table.push([engine, figure(plain), figure(tolerant)]);
    targets.push({
      name: `\`tolerant\`: time of good data against the plain mapper, ${engine}`,
      atMost: 1.1,
      value: tolerant / plain,
    });
  }
  return { table, targets };
}
