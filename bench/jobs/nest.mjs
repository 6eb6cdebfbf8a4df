import assert from 'node:assert/strict';
import { toUser } from '../contenders/hand-written.mjs';
import { users } from '../data/users.mjs';
import { requestsPerSecond } from '../harness/load.mjs';
import { start } from '../harness/processes.mjs';
import { inTurn, summarize } from '../harness/rounds.mjs';
import { figure } from '../report/table.mjs';

export const title = 'A Nest route that sends 1,000 flat rows';
export const order = 70;

const count = 1000;
const serverUrl = new URL('../servers/nest.mjs', import.meta.url).href;
const labels = {
  remold: '`@MapResponse`',
  'class-transformer': '`ClassSerializerInterceptor`',
  'hand-written': 'hand-written map',
};

async function measureRoute({ id }) {
  const { result: url, stop } = await start(serverUrl, 'serve', { id, count });
  try {
    assert.deepEqual(await (await globalThis.fetch(url)).json(), users(count).map(toUser));
    return await requestsPerSecond(url);
  } finally {
    await stop();
  }
}

export async function run({ contenders, rounds }) {
  const entries = contenders.filter(({ id }) => id in labels);
  const results = (await inTurn(entries, rounds, measureRoute))
    .map(({ id, samples }) => ({ id, ...summarize(samples, Math.max) }))
    .sort((a, b) => b.best - a.best);
  const [own, byHand] = ['remold', 'hand-written'].map((id) =>
    results.find((result) => result.id === id),
  );
  return {
    table: [
      ['Route', 'Best, requests a second', 'Median, requests a second'],
      ...results.map(({ id, best, median }) => [labels[id], figure(best), figure(median)]),
    ],
    targets: [
      {
        name: 'Nest: requests a second against the hand-written route',
        atLeast: 0.9,
        value: own && byHand && own.best / byHand.best,
      },
    ],
  };
}
