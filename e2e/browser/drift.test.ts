import { expect, it } from 'vitest';
import { button, get, page, part, texts, usePage } from './open-page';

usePage();

const members = () => part('Members');
const drifts = () => page.getByRole('checkbox', { name: 'Server drifts' });
const names = () => members().locator('app-member-card h3');
const roles = () => members().locator('app-member-card .badge');
const reports = () => page.getByRole('list', { name: 'What the client reported' }).locator('li');
const PATHS = ['items.1.team', 'items.2.website'];

it('keeps every row, and lists each report once', async () => {
  const { items } = await get('/api/members?size=6');
  const stored = items.map((member: { full_name: string }) => member.full_name);
  await page.goto('/');
  await texts(names()).toEqual(stored.slice(0, 3));
  expect(await reports().count()).toBe(0);

  await drifts().check();
  await texts(reports().locator('code')).toEqual(PATHS);
  await texts(reports().locator('.badge')).toEqual(['omitted', 'replaced']);
  await texts(reports().first()).toEqual([expect.stringContaining('object')]);
  await texts(names()).toEqual(stored.slice(0, 3));
  // Enums are open, so a new role is shown as it came, and is no issue.
  await texts(roles()).toEqual(['owner', 'member', 'member']);
  await texts(members().locator('app-member-card small').nth(1)).toEqual([
    'Unknown team · Oslo, NO',
  ]);

  await button('Next', members()).click();
  await texts(names()).toEqual(stored.slice(3));
  await texts(reports().locator('code')).toEqual(PATHS);

  await drifts().uncheck();
  await texts(roles()).toEqual(['member', 'member', 'member']);
  expect(await reports().count()).toBe(0);
});

it('reports a member with an unreadable required field, and shows the others', async () => {
  await page.route('**/api/members?*', async (route) => {
    const list = await (await route.fetch()).json();
    list.items[0].joined_at = 'last spring';
    await route.fulfill({ json: list });
  });
  await page.goto('/');
  await texts(reports().locator('code')).toEqual(['items.0.joined_at']);
  await texts(names()).toHaveLength(2);
});

it('drifts only for the request that asks for it', async () => {
  const [drifted, plain] = await Promise.all([get('/api/members?drift=true'), get('/api/members')]);
  expect([drifted.items[0].role, drifted.items[1].team]).toEqual(['owner', 'Platform']);
  expect([plain.items[0].role, plain.items[1].team]).toEqual([
    'admin',
    expect.objectContaining({ id: 1 }),
  ]);
  expect((await page.request.get('/api/members?drift=true&size=0')).status()).toBe(400);
});

it("does not write a replaced value over the server's", async () => {
  const website = 'https://example.com/kept';
  await page.request.patch('/api/members/3', { data: { website }, headers: { 'X-Viewer': '1' } });
  await page.goto('/');
  await page.getByRole('radio', { name: 'Admin' }).check();
  await drifts().check();
  await texts(reports()).toHaveLength(2);

  await members().getByRole('button', { name: 'Edit' }).nth(2).click();
  expect(await members().getByLabel('Website').inputValue()).toBe('');
  await page.getByLabel('City').fill('Bergen');
  await button('Save').click();

  await members().getByText('Bergen, NO').waitFor();
  expect(await get('/api/members/3')).toMatchObject({ website, location: { city: 'Bergen' } });
  await texts(reports().locator('code')).toEqual(PATHS);
});
