import assert from 'node:assert/strict';
import { fork } from 'node:child_process';
import { once } from 'node:events';
import { createInterface } from 'node:readline';
import { figure } from '../report/table.mjs';

export const title = 'The sample servers under good and bad requests';
export const order = 130;
export const isExtra = true;

const clients = 8;
const warmUpSeconds = 5;
const measuredSeconds = 10;

// Loaded before the app, which so needs no change to tell its live heap.
const probe = `data:text/javascript,${encodeURIComponent(`
  process.on('message', () => (gc(), gc(), process.send(process.memoryUsage().heapUsed)));
  process.on('disconnect', () => process.exit());`)}`;

async function startServer(app, env) {
  const child = fork(new URL(`../../apps/${app}/dist/main.js`, import.meta.url), {
    execArgv: ['--expose-gc', '--import', probe],
    env: { ...process.env, PORT: '0', ...env },
    stdio: ['ignore', 'pipe', 'inherit', 'ipc'],
  });
  let hasEnded = false;
  const ended = once(child, 'exit').then(() => void (hasEnded = true));
  const listening = new Promise((resolve) =>
    createInterface(child.stdout).on('line', (line) => {
      const origin = /http:\/\/127\.0\.0\.1:\d+/.exec(line)?.[0];
      if (origin) resolve(origin);
    }),
  );
  const origin = await Promise.race([listening, ended]);
  if (!origin) throw new Error(`apps/${app} did not start. Run npm run build first.`);
  return {
    origin,
    hasEnded: () => hasEnded,
    heap() {
      child.send('heap', () => undefined);
      return Promise.race([once(child, 'message').then(([bytes]) => bytes / 2 ** 20), ended]);
    },
    stop: () => (child.kill(), ended),
  };
}

/** Gives a function that sends one request, insists on its status, and gives its body. */
const requester =
  (origin, tally) =>
  async (status, line, { body, headers } = {}) => {
    const [method, path] = line.split(' ');
    tally.requests++;
    const response = await globalThis.fetch(origin + path, {
      method,
      headers: { 'content-type': 'application/json', ...headers },
      body: typeof body === 'object' ? JSON.stringify(body) : body,
      signal: globalThis.AbortSignal.timeout(10_000),
    });
    const text = await response.text();
    assert.equal(response.status, status, `${line} gave ${response.status}: ${text.slice(0, 200)}`);
    return response.headers.get('content-type')?.includes('json') ? JSON.parse(text) : text;
  };

const same = assert.deepEqual;
const issuesOf = ({ errors }) => errors.map(({ path }) => path.join('.')).sort();
const without = (object, ...keys) =>
  Object.fromEntries(Object.entries(object).filter(([key]) => !keys.includes(key)));

/** The checks of one client. Each sends values of its own, so a mixed-up answer shows. */
async function gatewayChecks(ask, client, base = '') {
  const headers = { 'x-github-event': 'star' };
  const post = (status, body, query = '') =>
    ask(status, `POST ${base}/webhooks${query}`, { body, headers });
  const at = '2026-01-02T03:04:05.000Z';
  const name = `example/app-${client}`;
  const star = (stars, starredAt = at) => ({
    starred_at: starredAt,
    repository: {
      full_name: name,
      html_url: `https://example.com/${name}`,
      stargazers_count: stars,
    },
  });
  const isStar = ({ kind, title, occurredAt, details }, stars) =>
    same([kind, title, occurredAt, details], ['star', name, at, { stars }]);
  const readFeed = () => ask(200, `GET ${base}/feed?kind=issue&perPage=3&page=${client + 1}`);
  const feed = await readFeed();
  same(
    feed.items.map(({ kind }) => kind),
    ['issue', 'issue', 'issue'],
  );

  return [
    async () => same(await readFeed(), feed),
    async (turn) => {
      const activity = await post(201, star(turn));
      isStar(activity, turn);
      same(await ask(200, `GET ${base}/deliveries/${activity.id}`), activity);
      same(await ask(200, `GET ${base}/deliveries/${activity.id}/payload`), star(turn));
    },
    async (turn) => isStar(await post(200, star(turn), '?dryRun=true'), turn),
    async () =>
      same(issuesOf(await post(400, star('many', 'yesterday'))), [
        'repository.stargazers_count',
        'starred_at',
      ]),
    async () => same(issuesOf(await post(400, '{"starred_at":')), ['']),
    async () => same(issuesOf(await ask(400, `GET ${base}/feed?perPage=0`)), ['perPage']),
    async () => same((await ask(404, `GET ${base}/deliveries/none`)).title, 'Not Found'),
  ];
}

const memberKeys =
  'bio email full_name id joined_at location manager report_count role team website'.split(' ');

async function apiChecks(ask, client, base = '') {
  const [admin, id] = [1, client + 2];
  const as = (viewer, body) => ({ body, headers: viewer && { 'x-viewer': String(viewer) } });
  const read = (viewer) => ask(200, `GET ${base}/members/${id}`, as(viewer));
  const patch = (status, viewer, body) =>
    ask(status, `PATCH ${base}/members/${id}`, as(viewer, body));
  const post = (status, body) => ask(status, `POST ${base}/members`, as(admin, body));
  let member = await read(admin);
  same(Object.keys(without(member, 'salary')).sort(), memberKeys);
  const newMember = {
    full_name: `Member ${client}`,
    email: `load-${client}@example.com`,
    location: { city: 'Oslo', country_code: 'NO' },
  };
  let isAdded = false;

  return [
    async () => same(await read(), without(member, 'email', 'salary')),
    async () => same(await read(id + 1), without(member, 'salary')),
    async () => same(await read(admin), member),
    async () => {
      const { items } = await ask(200, `GET ${base}/members?filter[id]=${id}`);
      same(items, [without(member, 'email', 'salary')]);
    },
    async (turn) => {
      member = { ...member, bio: `Turn ${turn} of client ${client}` };
      same(await patch(200, id, { bio: member.bio }), member);
    },
    async () =>
      same(issuesOf(await patch(400, id, { email: 'nobody', salary: 1 })), ['email', 'salary']),
    async () => same((await patch(403, id + 1, { bio: 'Not mine' })).error, 'Forbidden'),
    async () => same((await patch(400, id, '{"bio":')).error, 'Bad Request'),
    // Each client adds one member, so that the database does not grow with the run.
    async () => {
      const body = { ...newMember, password: 'long enough', team_id: 1 };
      if (isAdded) return same((await post(409, body)).message, 'This email is taken');
      isAdded = true;
      const added = await post(201, body);
      same(Object.keys(added).sort(), memberKeys);
      same(added, { ...added, ...newMember });
    },
    async () => same(issuesOf(await post(400, newMember)), ['password', 'team_id']),
  ];
}

async function pageChecks(ask, client) {
  const page = await ask(200, 'GET /');
  assert.match(page, /<script/);
  return [
    async () => same(await ask(200, 'GET /'), page),
    async () => assert.match(await ask(404, 'GET /none'), /Cannot GET/),
    ...(await gatewayChecks(ask, client, '/gateway')),
    ...(await apiChecks(ask, client, '/api')),
  ];
}

async function measure(app, checksFor, upstreams = {}) {
  const servers = [];
  try {
    const env = {};
    for (const [name, upstream] of Object.entries(upstreams)) {
      servers.push(await startServer(upstream));
      env[name] = servers.at(-1).origin;
    }
    const server = await startServer(app, env);
    servers.push(server);

    const tally = { requests: 0, wrong: 0 };
    const ask = requester(server.origin, tally);
    const all = await Promise.all(
      Array.from({ length: clients }, (_, client) => checksFor(ask, client)),
    );
    const crashes = () => servers.filter(({ hasEnded }) => hasEnded()).length;
    const heapAfter = async (seconds) => {
      const end = Date.now() + seconds * 1000;
      const runClient = async (checks, client) => {
        for (let turn = client; Date.now() < end && !crashes(); turn++) {
          await checks[turn % checks.length](turn).catch((error) => {
            if (++tally.wrong <= 3) console.error(`${app}: ${error.message}`);
          });
        }
      };
      await Promise.all(all.map(runClient));
      return server.heap();
    };
    const early = await heapAfter(warmUpSeconds);
    const late = await heapAfter(measuredSeconds);
    return { app, ...tally, crashes: crashes(), early, late };
  } finally {
    await Promise.all(servers.map(({ stop }) => stop()));
  }
}

export async function run() {
  const results = [
    await measure('express-gateway', gatewayChecks),
    await measure('nest-api', apiChecks),
    await measure('angular-web', pageChecks, {
      GATEWAY_URL: 'express-gateway',
      API_URL: 'nest-api',
    }),
  ];
  const total = (key) => results.reduce((sum, result) => sum + result[key], 0);
  return {
    table: [
      [
        'Server',
        'Requests',
        'Wrong answers',
        'Crashes',
        `Live heap at ${warmUpSeconds} s, MB`,
        `At ${warmUpSeconds + measuredSeconds} s, MB`,
      ],
      ...results.map(({ app, requests, wrong, crashes, early, late }) => [
        `\`${app}\``,
        ...[requests, wrong, crashes].map((count) => count.toLocaleString('en-US')),
        ...[early, late].map((heap) => (heap === undefined ? 'crashed' : figure(heap))),
      ]),
    ],
    targets: [
      { name: 'Load: wrong answers', atMost: 0, value: total('wrong') },
      { name: 'Load: crashes', atMost: 0, value: total('crashes') },
      ...results.map(({ app, early, late }) => ({
        name: `Load: late live heap of \`${app}\` against the early one`,
        atMost: 1.15,
        value: late && late / early,
      })),
    ],
  };
}
