// Express is not a dependency of the benchmark: this file and @remold/express share the workspace's copy.
import { once } from 'node:events';
import { mappingDefaults, mapRoute } from '@remold/express';
import express from 'express';
import { issue } from '../contenders/remold.mjs';
import { issueByHand } from '../contenders/writers.mjs';
import { issueRows } from '../data/issues.mjs';

const byHand = (toModel) => (rows) => [(_, res) => res.json(rows.map(toModel))];

const mapped = (rows) => [mapRoute({ response: issue(true) }, () => rows)];

const routes = {
  remold: mapped,
  'remold-sealed': mapped,
  'hand-written': byHand(issueByHand(false)),
  'hand-tuned': byHand(issueByHand(true)),
};

/** Serves one route on a free port, and gives its address. */
export async function serve({ id, count }) {
  const app = express();
  if (id === 'remold-sealed') app.use(mappingDefaults({ sealed: true }));
  app.get('/issues', ...routes[id](issueRows(count, true)));
  const server = app.listen(0, '127.0.0.1');
  await once(server, 'listening');
  return `http://127.0.0.1:${server.address().port}/issues`;
}
