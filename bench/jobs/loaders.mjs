import assert from 'node:assert/strict';
import { postsWithDataLoader } from '../contenders/dataloader.mjs';
import { postsWithStore } from '../data/posts.mjs';
import { isolated } from '../harness/processes.mjs';
import { inTurn, summarize } from '../harness/rounds.mjs';
import { prime, timeAsync } from '../harness/timing.mjs';
import { figure } from '../report/table.mjs';

export const title = 'Rows with two levels of loaders in memory';
export const order = 70;

const RIVAL = { id: 'dataloader', label: 'DataLoader, no checks', nodeFlags: [] };

async function postsWithRemold(store) {
  const { integer, load, mapper, string } = await import('@remold/core');
  const likes = load(store.likes, { by: 'post_id' });
  const users = load(store.users, { by: 'id' });
  const companies = load(store.companies, { by: 'id' });
  const toCompany = mapper({ id: integer, name: ['legal_name', string] });
  const toAuthor = mapper({
    id: integer,
    name: ['full_name', string],
    company: ['company_id', companies, toCompany],
  });
  return mapper({
    id: integer,
    title: string,
    likes: ['id', likes, (row) => row.total, integer],
    author: ['author_id', users, toAuthor],
  }).async.many;
}

export async function measure({ id, count }) {
  const { posts, store } = postsWithStore(count);
  const rival = postsWithDataLoader(store);
  const toPosts = id === RIVAL.id ? rival : await postsWithRemold(store);
  await prime(toPosts, posts.slice(0, 10));
  const milliseconds = await timeAsync(toPosts, posts, 400);
  // Afterwards, so that the rival's code is not in the process while it is timed.
  assert.deepEqual(await toPosts(posts), await rival(posts));
  return milliseconds;
}

export async function run({ contenders, rounds }) {
  const sample = ({ id, nodeFlags }, count) =>
    isolated(import.meta.url, 'measure', { id, count }, nodeFlags);
  const entries = [RIVAL, ...contenders.filter(({ role }) => role === 'remold')];
  const results = await inTurn(entries, rounds, async (entry) => ({
    small: await sample(entry, 1000),
    large: await sample(entry, 10_000),
  }));
  const rows = results.map(({ samples, ...entry }) => {
    const small = summarize(samples.map((times) => times.small));
    const large = summarize(samples.map((times) => times.large));
    return { ...entry, small, large, ratio: large.best / small.best };
  });

  const [rival] = rows;
  const own = rows.find(({ id }) => id === 'remold');
  const fastestFirst = rows.toSorted((a, b) => a.small.best - b.small.best);
  const both = ({ best, median }) => `${figure(best)} / ${figure(median)}`;
  return {
    table: [
      ['Contender', '1,000 rows: best / median, ms', '10,000 rows: best / median, ms', 'Ratio'],
      ...rows.map(({ label, small, large, ratio }) => [
        label,
        both(small),
        both(large),
        figure(ratio),
      ]),
    ],
    published: {
      loaders: [
        ['Loaded with', '1,000 rows, ms', '10,000 rows, ms'],
        ...fastestFirst.map(({ label, small, large }) => [
          label,
          figure(small.best),
          figure(large.best),
        ]),
      ],
    },
    chart: {
      name: 'loaders',
      title: '1,000 rows with two levels of loaders',
      unit: 'ms',
      results: fastestFirst.map((row) => ({ ...row, best: row.small.best })),
    },
    targets: own && [
      {
        name: '1,000 rows with loaders: time',
        atMost: 0.5,
        value: own.small.best / rival.small.best,
        note: 'of DataLoader',
      },
      { name: 'Ten times the rows: time with loaders', atMost: 12, value: own.ratio },
    ],
  };
}
