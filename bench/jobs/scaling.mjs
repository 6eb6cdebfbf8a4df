import { users } from '../data/users.mjs';
import { sample } from '../harness/contest.mjs';
import { inTurn, summarize } from '../harness/rounds.mjs';
import { prime, time } from '../harness/timing.mjs';
import { figure } from '../report/table.mjs';

export const title = 'Ten times the rows';
export const order = 80;
export const isExtra = true;

// Both sizes draw on one pool, so that reading a row costs the same in each.
export async function measure(contender, count) {
  const pool = users(10_000);
  const rows = Array.from({ length: count }, (_, index) => pool[index % pool.length]);
  const toUsers = contender.users();
  await prime(toUsers, users(10));
  return time(toUsers, [rows], 400);
}

export async function run({ contenders, rounds }) {
  const entries = contenders.filter(({ role }) => role !== 'peer');
  const results = await inTurn(entries, rounds, async (entry) => ({
    small: await sample(import.meta.url, entry, 100_000),
    large: await sample(import.meta.url, entry, 1_000_000),
  }));
  const rows = results.map(({ label, role, samples }) => {
    const small = summarize(samples.map((times) => times.small));
    const large = summarize(samples.map((times) => times.large));
    return { label, role, small, large, ratio: large.best / small.best };
  });
  const both = ({ best, median }) => `${figure(best)} / ${figure(median)}`;
  return {
    table: [
      [
        'Contender',
        '100,000 rows: best / median, ms',
        '1,000,000 rows: best / median, ms',
        'Ratio',
      ],
      ...rows.map(({ label, small, large, ratio }) => [
        label,
        both(small),
        both(large),
        figure(ratio),
      ]),
    ],
    targets: rows
      .filter(({ role }) => role === 'remold')
      .map(({ label, ratio }) => ({
        name: `Ten times the rows: time (${label})`,
        atMost: 12,
        value: ratio,
      })),
  };
}
