import { expect, it } from 'vitest';
import { button, expectFailedRequest, get, page, part, texts, usePage } from './open-page';

usePage();

const form = () => page.getByRole('form', { name: 'New member' });
const field = (label: string) => form().getByLabel(label, { exact: true });
const kinds = (label: string) => texts(field(label).locator('+ .field-issues .badge'));
const total = async () => (await get('/api/members')).items.length;

async function open() {
  await page.goto('/');
  await page.getByRole('radio', { name: 'Admin' }).check();
  await button('Add a member').click();
}

async function fill(changes: Record<string, string> = {}) {
  const values = {
    Name: 'New Member',
    Email: 'new@example.com',
    City: 'Berlin',
    'Country code': 'de',
    Password: 'sample-password',
    ...changes,
  };
  for (const [label, text] of Object.entries(values)) await field(label).fill(text);
  await field('Team').selectOption('Design');
}

it('shows issues as one types, and sends nothing while there are any', async () => {
  await open();
  await field('Team').waitFor();
  expect(await form().locator('[aria-invalid=true]').count()).toBe(0);
  expect(await field('Password').getAttribute('minlength')).toBe('8');
  expect(await field('Name').getAttribute('required')).not.toBeNull();

  await field('Password').fill('short');
  await kinds('Password').toEqual(['minLength']);
  await field('Password').fill('long enough');
  await kinds('Password').toEqual([]);

  await button('Save').click();
  for (const label of ['Name', 'Email', 'City', 'Country code', 'Team']) {
    await kinds(label).toEqual(['required']);
  }
  await field('Name').and(page.locator(':focus')).waitFor();
});

it("puts the server's issue under its field, and saves once it is mended", async () => {
  const before = await total();
  await open();
  // Only the server trims.
  await fill({ City: ' ' });
  await button('Save').click();
  await kinds('City').toEqual(['required']);
  await expectFailedRequest('400');
  expect(await total()).toBe(before);

  await field('City').fill('Berlin');
  await kinds('City').toEqual([]);
  await button('Save').click();
  await page.getByText('Saved New Member.').waitFor();
  expect(await part('Members').innerText()).not.toContain('sample-password');
  expect(await get(`/api/members/${before + 1}`)).toMatchObject({
    full_name: 'New Member',
    location: { city: 'Berlin', country_code: 'DE' },
    team: { name: 'Design' },
  });
});

it('cancels a save that hangs, and keeps the text', async () => {
  await open();
  await fill({ Email: 'hangs@example.com' });
  await page.route('**/api/members', () => {});
  await button('Save').click();
  await button('Saving…').waitFor();
  await button('Cancel').click();

  await texts(form().getByRole('alert')).toEqual([expect.stringContaining('You cancelled')]);
  expect(await field('Email').inputValue()).toBe('hangs@example.com');
  expect(await field('Email').isEditable()).toBe(true);
});

it('names the cause if the teams cannot be read, and loads them again', async () => {
  await page.route(
    '**/api/teams?*',
    (route) => route.continue({ url: route.request().url().replace('teams?', 'teams/1?') }),
    { times: 1 },
  );
  await open();
  await texts(form().getByRole('alert')).toEqual([expect.stringMatching(/expected an array/)]);

  await button('Try again').click();
  await texts(field('Team').locator('option')).toEqual([
    'Choose a team',
    'Platform',
    'Design',
    'Support',
  ]);
});
