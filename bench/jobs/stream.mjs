import assert from 'node:assert/strict';
import { users } from '../data/users.mjs';
import { sample } from '../harness/contest.mjs';
import { figure } from '../report/table.mjs';

export const title = 'Peak live heap while streaming';
export const order = 90;
export const isExtra = true;

function* parsedRows(count) {
  const lines = users(1000).map((row) => JSON.stringify(row));
  for (let index = 0; index < count; index++) yield JSON.parse(lines[index % lines.length]);
}

export async function measure(contender, count) {
  let seen = 0;
  let peak = 0;
  for await (const user of contender.user().stream(parsedRows(count))) {
    assert.ok(user.id > 0);
    if (++seen % (count / 10) === 0) {
      globalThis.gc();
      peak = Math.max(peak, process.memoryUsage().heapUsed);
    }
  }
  assert.equal(seen, count);
  return peak / 1e6;
}

// The heap after a collection does not depend on the machine's load, so one round is enough.
export async function run({ contenders }) {
  const table = [['Contender', '100,000 rows, MB', '1,000,000 rows, MB']];
  const targets = [];
  for (const entry of contenders.filter(({ role }) => role === 'remold')) {
    const small = await sample(import.meta.url, entry, 100_000);
    const large = await sample(import.meta.url, entry, 1_000_000);
    table.push([entry.label, figure(small), figure(large)]);
    targets.push({
      name: `Ten times the rows: \`stream\` memory (${entry.label})`,
      atMost: 1.1,
      value: large / small,
    });
  }
  return { table, targets };
}
