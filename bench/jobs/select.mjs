import assert from 'node:assert/strict';
import { performance } from 'node:perf_hooks';
import { start } from '../harness/processes.mjs';
import { inTurn, summarize } from '../harness/rounds.mjs';
import { figure } from '../report/table.mjs';

export const title = 'A route that sends 50 rows of a wide table, each with a relation';
export const order = 75;

const limit = 50;
const serverUrl = new URL('../servers/select.mjs', import.meta.url).href;
const routes = [
  { id: 'remold', label: '`selectFor`' },
  { id: 'hand-tuned', label: 'hand-tuned `columns` and `with`' },
  { id: 'whole', label: 'whole rows' },
];

async function bodyOf(url) {
  const response = await globalThis.fetch(url);
  assert.equal(response.status, 200, `the request to ${url} failed`);
  return response.text();
}

/**
 * The routes take turns request by request, since a slow spell of the machine is larger than the
 * difference sought. The narrow routes swap places, so that each follows the wide one, and pays
 * for its garbage, as often as the other.
 */
async function timeRoutes(origin, expected, turns) {
  const time = async ({ id }) => {
    const began = performance.now();
    const body = await bodyOf(`${origin}/${id}`);
    const elapsed = performance.now() - began;
    assert.equal(body, expected, `/${id} sends other bytes`);
    return elapsed;
  };
  const [own, byHand, whole] = routes;
  const results = await inTurn([own, byHand, whole, byHand, own, whole], turns, time);
  return routes.map((route) => ({
    ...route,
    ...summarize(results.filter(({ id }) => id === route.id).flatMap(({ samples }) => samples)),
  }));
}

async function measure(rounds) {
  const { result: origin, stop } = await start(serverUrl, 'serve', { limit });
  try {
    const expected = await bodyOf(`${origin}/whole`);
    assert.equal(JSON.parse(expected).length, limit);
    // The first pass only warms the server up.
    await timeRoutes(origin, expected, 50);
    return await timeRoutes(origin, expected, 100 * rounds);
  } finally {
    await stop();
  }
}

export async function run({ rounds }) {
  const results = await measure(rounds);
  const [own, byHand] = results;
  return {
    table: [
      ['Query', 'Best, ms a request', 'Median, ms a request'],
      ...results.map(({ label, best, median }) => [label, figure(best), figure(median)]),
    ],
    published: {
      select: [
        ['Query', 'Median, ms a request'],
        ...results.map(({ label, median }) => [label, figure(median)]),
      ],
    },
    targets: [
      {
        name: '`selectFor`: time of a request against the hand-tuned query',
        atMost: 1.05,
        value: own.median / byHand.median,
      },
    ],
  };
}
