import { DataSource } from 'typeorm';
import { afterAll, beforeAll, expect, test } from 'vitest';
import { createApp } from '../app';

let app, origin, queries;

beforeAll(async () => {
  app = await createApp();
  await app.listen(0, '127.0.0.1');
  origin = await app.getUrl();

  // Members 13 to 120, each the only report of the one before.
  const database = app.get(DataSource);
  await database.query(`
    WITH RECURSIVE ids(id) AS (SELECT 13 UNION ALL SELECT id + 1 FROM ids WHERE id < 120)
    INSERT INTO member (id, fullName, email, role, locationCity, locationCountryCode, teamId, managerId, passwordHash)
    SELECT id, 'Member ' || id, id || '@example.com', 'member', 'Oslo', 'NO', 1, id - 1, 'none' FROM ids`);
  database.subscribers.push({ beforeQuery: ({ query }) => void queries.push(query) });
});
afterAll(() => app.close());

async function get(path) {
  queries = [];
  const response = await fetch(origin + path);
  return { status: response.status, body: await response.json(), queries: queries.length };
}

test.each([
  ['fields=items.id', 0],
  ['', 1],
  ['include=items.reports', 2],
  ['fields=items.reports', 1],
])('?%s adds %i queries to the one of the page, for 1 row as for 100', async (query, added) => {
  for (const rows of [1, 100]) {
    const { body, queries } = await get(`/members?size=${rows}&${query}`);

    expect(body.items).toHaveLength(rows);
    expect(queries).toBe(1 + added);
  }
});

test('each member gets its own reports', async () => {
  const { body } = await get('/members?size=100&fields=items.report_count,items.reports.id');
  const managing = (...ids) => ({ report_count: ids.length, reports: ids.map((id) => ({ id })) });

  expect(body.items[0]).toEqual(managing(2, 3, 4, 5, 9));
  expect(body.items[1]).toEqual(managing());
  expect(body.items[99]).toEqual(managing(101));
});

test('members within teams share their queries too', async () => {
  const without = await get('/teams?fields=members.id');
  const { body, queries } = await get('/teams?include=members.reports');

  expect(body.flatMap((team) => team.members)).toHaveLength(120);
  expect(queries).toBe(without.queries + 2);
});

test('a name that no template has is a 400, and costs no query', async () => {
  expect(await get('/members/1?fields=passwordHash')).toMatchObject({
    status: 400,
    body: { errors: [{ in: 'query', path: ['fields'] }] },
    queries: 0,
  });
});
