import { createRequire } from 'node:module';

const timestamp = (seconds) => new Date(seconds * 1000).toISOString().replace('.000', '');

function realIssue() {
  const events = createRequire(import.meta.url)('@octokit/webhooks-examples');
  const { examples } = events.find((event) => event.name === 'issues');
  return examples.find((example) => example.action === 'opened').issue;
}

/** Copies of a real GitHub issue, whole, with values that differ and none to two labels. */
export function issues(count) {
  const real = realIssue();
  const start = Date.parse(real.created_at) / 1000;
  const rows = Array.from({ length: count }, (_, index) => ({
    ...real,
    id: real.id + index,
    number: index + 1,
    title: `${real.title} ${index}`,
    body: index % 7 === 0 ? null : `${real.body} ${index}`,
    state: index % 4 === 0 ? 'closed' : 'open',
    user: { ...real.user, id: real.user.id + index, login: `user-${index}` },
    labels: Array.from({ length: index % 3 }, (_, place) => ({
      ...real.labels[0],
      name: `label-${index + place}`,
    })),
    created_at: timestamp(start + index * 100_003),
    updated_at: timestamp(start + index * 170_011),
  }));
  return JSON.parse(JSON.stringify(rows));
}

/** The same issues as a database driver gives them: with `Date` values, or with text. */
export function issueRows(count, withDates) {
  const rows = issues(count);
  for (const row of withDates ? rows : []) {
    row.created_at = new Date(row.created_at);
    row.updated_at = new Date(row.updated_at);
  }
  return rows;
}

/** One fault for each kind of check, so that no validating contender can leave a check out. */
const faults = [
  { id: 1.5 },
  { title: undefined },
  { body: {} },
  { state: 'merged' },
  { user: null },
  { labels: [{ name: 'bug', color: null }] },
  { created_at: 'yesterday' },
  { updated_at: null },
];

export const isBad = (index) => index % 10 === 9;

/** The same issues, with one fault in every tenth. */
export function issuesWithFaults(count) {
  const rows = issues(count).map((row, index) =>
    isBad(index) ? { ...row, ...faults[Math.floor(index / 10) % faults.length] } : row,
  );
  return JSON.parse(JSON.stringify(rows));
}
