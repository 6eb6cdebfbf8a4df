import { DataSource } from 'typeorm';
import { afterAll, beforeAll, expect, test } from 'vitest';
import { createApp } from '../app';

let app, origin, queries;

beforeAll(async () => {
  app = await createApp();
  await app.listen(0, '127.0.0.1');
  origin = await app.getUrl();
  app.get(DataSource).subscribers.push({ beforeQuery: ({ query }) => void queries.push(query) });
});
afterAll(() => app.close());

async function get(path, headers = {}) {
  queries = [];
  const response = await fetch(origin + path, { headers });
  expect(response.status).toBe(200);
  return response.json();
}

const columnsNamed = () => [...new Set(queries.join().match(/(?<="Member\w*"\.")\w+/g))].sort();

test("a guest's ?fields=id fetches no other column", async () => {
  expect(await get('/members/2?fields=id')).toEqual({ id: 2 });
  expect(queries).toEqual([
    expect.stringMatching(/^SELECT "Member"."id" AS "Member_id" FROM "member" "Member" WHERE/),
  ]);
});

test.each([
  ['/members?fields=items.id', ['id']],
  ['/members?fields=nextCursor', ['id']],
  ['/members/2?fields=location.city', ['id', 'locationCity']],
  ['/members/2?fields=manager.full_name', ['fullName', 'id', 'managerId']],
])('%s names only %j', async (path, columns) => {
  await get(path);
  expect(columnsNamed()).toEqual(columns);
});

test('a guard gets the column that it reads, although no field asks for it', async () => {
  expect(await get('/members/2?fields=salary', { 'X-Viewer': '2' })).toEqual({
    salary: expect.any(Number),
  });
  expect(await get('/members/2?fields=salary', { 'X-Viewer': '3' })).toEqual({});
});

test.each([
  '/members?include=items.reports',
  '/members/2',
  '/teams',
  '/teams/1?fields=members.team.name',
])('%s fetches no secret, even for an admin', async (path) => {
  await get(path, { 'X-Viewer': '1' });
  expect(columnsNamed()).toContain('id');
  expect(queries.join()).not.toMatch(/passwordHash|resetToken|inviteCode/);
});
