import { once } from 'node:events';
import { createRequire } from 'node:module';
import { afterEach, beforeEach, describe, expect, test } from 'vitest';
import { createApp } from './app';
import { loadExamples } from './deliveries/examples';
import { DeliveryStore } from './deliveries/store';

const definitions = createRequire(import.meta.url)('@octokit/webhooks-examples');
const originals = definitions.flatMap(({ name, examples }) =>
  examples.map((payload, index) => ({ id: `${name}-${index + 1}`, event: name, payload })),
);
const copyOf = (id) => structuredClone(originals.find((original) => original.id === id).payload);
const examples = loadExamples();

let server;
let origin;

beforeEach(async () => {
  server = createApp(new DeliveryStore(examples)).listen(0, '127.0.0.1');
  await once(server, 'listening');
  origin = `http://127.0.0.1:${server.address().port}`;
});

afterEach(() => {
  server.close();
  server.closeAllConnections();
});

const get = (path) => fetch(origin + path);
const read = async (path) => (await get(path)).json();
const post = (event, body, query = '') =>
  fetch(`${origin}/webhooks${query}`, {
    method: 'POST',
    headers: { 'Content-Type': 'application/json', ...(event && { 'X-GitHub-Event': event }) },
    body: typeof body === 'object' ? JSON.stringify(body) : body,
  });

async function problem(request, status) {
  const response = await request;
  expect(response.status).toBe(status);
  expect(response.headers.get('content-type')).toContain('application/problem+json');
  const body = await response.json();
  expect(body).toMatchObject({ type: 'about:blank', status, detail: expect.any(String) });
  return body;
}

const issues = async (request) =>
  (await problem(request, 400)).errors.map((error) => [error.in, error.code, error.path.join('.')]);

describe('the feed', () => {
  test('pages through all 329 examples, each once', async () => {
    const pages = await Promise.all(
      [1, 2, 3, 4, 5].map((n) => read(`/feed?page=${n}&perPage=100`)),
    );
    expect(pages.map((page) => page.items.length)).toEqual([100, 100, 100, 29, 0]);
    expect(pages[3]).toMatchObject({ page: 4, perPage: 100, total: 329 });

    const items = pages.flatMap((page) => page.items);
    expect(items.map(({ id }) => id).sort()).toEqual(originals.map(({ id }) => id).sort());
    expect(items.filter((item) => !item.title || Object.values(item).includes(null))).toEqual([]);
  });

  test('counts and filters by kind', async () => {
    const counts = await read('/kinds');
    expect(counts.reduce((sum, { count }) => sum + count, 0)).toBe(329);
    for (const { kind, count } of counts) {
      const feed = await read(`/feed?kind=${kind}`);
      expect(feed).toMatchObject({ page: 1, perPage: 20, total: count });
      expect(new Set(feed.items.map((item) => item.kind))).toEqual(new Set([kind]));
    }
  });

  test('lists every fault of a query', async () => {
    expect(await issues(get('/feed?page=0&perPage=101&kind=gossip'))).toEqual([
      ['query', 'invalid_value', 'page'],
      ['query', 'invalid_value', 'perPage'],
      ['query', 'invalid_value', 'kind'],
    ]);
  });
});

describe('a delivery', () => {
  test('has its time read from seconds or text', async () => {
    expect(await read('/deliveries/push-1')).toMatchObject({
      kind: 'push',
      occurredAt: '2019-05-15T15:20:57.000Z',
      actor: { login: 'Codertocat' },
      repository: { name: 'Codertocat/Hello-World' },
    });
    expect(await read('/deliveries/status-1')).toMatchObject({
      kind: 'other',
      occurredAt: new Date(copyOf('status-1').updated_at).toISOString(),
    });
  });

  test('has no time if its payload has none', async () => {
    const unstarred = originals.find(({ payload }) => payload.starred_at === null);
    for (const id of [unstarred.id, 'watch-1']) {
      const activity = await read(`/deliveries/${id}`);
      expect(activity.id).toBe(id);
      expect(activity).not.toHaveProperty('occurredAt');
    }
  });

  test('keeps its raw payload', async () => {
    for (const { id, payload } of originals)
      expect(await read(`/deliveries/${id}/payload`)).toEqual(payload);
  });

  test.each(['/deliveries/none', '/deliveries/none/payload', '/none'])('%s is a 404', (path) =>
    problem(get(path), 404),
  );
});

describe('posting', () => {
  test('accepts all 329 examples and keeps the latest 200', async () => {
    const ids = [];
    for (const { id, event, payload } of originals) {
      const response = await post(event, payload);
      const activity = await response.json();
      expect(response.status, id).toBe(201);
      expect({ ...activity, id }).toEqual(await read(`/deliveries/${id}`));
      ids.push(activity.id);
    }
    expect(await read('/feed?perPage=1')).toMatchObject({
      total: 529,
      items: [{ id: ids.at(-1) }],
    });
    expect((await get(`/deliveries/${ids.at(-200)}`)).status).toBe(200);
    expect((await get(`/deliveries/${ids.at(-201)}`)).status).toBe(404);
  });

  test('takes an unknown event, and keeps its text exactly', async () => {
    const text = '{ "big": 12345678901234567890, "$id": "mine", "$event": "push" }';
    const response = await post('new_thing', text);
    const location = response.headers.get('location');
    expect(await read(location)).toEqual({
      id: location.split('/').at(-1),
      kind: 'other',
      event: 'new_thing',
      title: 'new thing',
      details: {},
    });
    expect(await (await get(`${location}/payload`)).text()).toBe(text);
  });

  test('a dry run maps, reactions included, and stores nothing', async () => {
    const payload = copyOf('issues-2');
    Object.assign(payload.issue.reactions, { '+1': 3, '-1': 1, total_count: 4 });
    const response = await post('issues', payload, '?dryRun=true');
    expect(response.status).toBe(200);
    const { details } = await response.json();
    expect(details.reactions).toMatchObject({ total: 4, thumbsUp: 3, thumbsDown: 1 });
    expect((await read('/feed')).total).toBe(329);
  });

  test("lists every issue under the sender's keys, and stores nothing", async () => {
    const payload = copyOf('issues-2');
    delete payload.sender.login;
    payload.issue.updated_at = 'yesterday';
    payload.issue.reactions['+1'] = 'many';
    expect(await issues(post('issues', payload))).toEqual([
      ['body', 'missing', 'sender.login'],
      ['body', 'invalid_value', 'issue.updated_at'],
      ['body', 'invalid_value', 'issue.reactions.+1'],
    ]);
    expect((await read('/feed')).total).toBe(329);
  });

  test('refuses a misspelt dryRun', async () => {
    expect(await issues(post('ping', {}, '?dryrun=true'))).toEqual([
      ['query', 'unknown_key', 'dryrun'],
    ]);
  });

  test.each([
    [undefined, 'missing'],
    ['not an event', 'invalid_value'],
  ])('refuses the event header %s', async (event, code) => {
    expect(await issues(post(event, {}))).toEqual([['headers', code, 'X-GitHub-Event']]);
  });

  test.each(['{"a":', '', '[]', 'null', '7', undefined])('refuses the body %j', async (body) => {
    expect(await issues(post('ping', body))).toEqual([
      ['body', expect.stringMatching(/^invalid_/), ''],
    ]);
  });

  test('refuses a body over 1 MB', () => problem(post('ping', { zen: 'z'.repeat(2 ** 20) }), 413));
});
