import { describe, expect, it } from 'vitest';
import { button, expectFailedRequest, get, json, page, part, texts, usePage } from './open-page';

usePage();

const form = () => page.getByRole('form', { name: 'Edit' });
const field = (label: string) => form().getByLabel(label, { exact: true });
const viewAs = (name: string) => page.getByRole('radio', { name }).check();
const editButtons = () => part('Members').getByRole('button', { name: 'Edit' });
const stored = async () => (await get('/api/members', { 'X-Viewer': '1' })).items;
const expectFocusOn = (locator: ReturnType<typeof field>) =>
  locator.and(page.locator(':focus')).waitFor();

async function fill(values: Record<string, string>) {
  for (const [label, text] of Object.entries(values)) await field(label).fill(text);
}

async function open(viewer: string, nth = 0) {
  await page.goto('/');
  await viewAs(viewer);
  await editButtons().nth(nth).press('Enter');
  await expectFocusOn(field('Name'));
}

/** Presses Enter in the form, and gives the body that went out. */
async function save() {
  const sent = page.waitForRequest((request) => request.method() === 'PATCH');
  await field('Name').press('Enter');
  return (await sent).postDataJSON();
}

async function expectIssue(label: string, text: string) {
  await field(label).and(page.locator('[aria-invalid=true]')).waitFor();
  const id = await field(label).getAttribute('aria-describedby');
  expect(await field(label).locator(`+ #${id}`).innerText()).toContain(text);
}

describe('a change', () => {
  it('sends and stores only the field that changed', async () => {
    const expected = await stored();
    await open('Member');
    await fill({ Name: 'Typed and taken back', City: 'Bergen' });
    await fill({ Name: expected[1].full_name });
    await json('PATCH body').toEqual({ location: { city: 'Bergen' } });
    expect(await save()).toEqual({ location: { city: 'Bergen' } });

    await part('Members').getByText('Bergen, NO').waitFor();
    await expectFocusOn(editButtons());
    expected[1].location.city = 'Bergen';
    expect(await stored()).toEqual(expected);
  });

  it('writes every field for the admin', async () => {
    const expected = await stored();
    const body = {
      full_name: '<b>Sample</b> Person',
      email: 'sample@example.com',
      bio: 'One\nTwo',
      website: 'https://example.com/sample',
      location: { city: 'Porto', country_code: 'PT' },
      salary: 1234.5,
    };
    await open('Admin', 2);
    await fill({ Name: body.full_name, Email: body.email, Bio: body.bio, Website: body.website });
    await fill({ City: 'Porto', 'Country code': 'PT', Salary: '1234.5' });
    expect(await save()).toEqual(body);

    await page.getByText(`Saved ${body.full_name}.`).waitFor();
    Object.assign(expected[2], body);
    expect(await stored()).toEqual(expected);
  });

  it('clears an emptied optional field with null', async () => {
    const expected = await stored();
    await open('Admin');
    await fill({ Bio: '', Website: ' ', Salary: '' });
    expect(await save()).toEqual({ bio: null, website: null, salary: null });

    await form().waitFor({ state: 'detached' });
    Object.assign(expected[0], { bio: null, website: null, salary: undefined });
    expect(await stored()).toEqual(expected);
  });

  it('is offered to a member for their own card, and not to a guest', async () => {
    await page.goto('/');
    await viewAs('Admin');
    await texts(editButtons()).toHaveLength(3);
    await viewAs('Member');
    await texts(editButtons()).toHaveLength(1);
    await viewAs('Guest');
    await part('Members').getByText('Not sent').nth(5).waitFor();
    expect(await editButtons().count()).toBe(0);
  });

  it('is dropped on Escape and on Cancel, at phone width too', async () => {
    await page.setViewportSize({ width: 390, height: 800 });
    await open('Member');
    await fill({ Bio: 'long'.repeat(50) });
    await json('PATCH body').toHaveProperty('bio');
    expect(await page.evaluate('document.documentElement.scrollWidth')).toBe(390);
    await page.keyboard.press('Escape');
    await form().waitFor({ state: 'detached' });
    await expectFocusOn(editButtons());

    await page.keyboard.press('Enter');
    expect(await field('Bio').inputValue()).toBe('');
    await button('Cancel').click();
    await form().waitFor({ state: 'detached' });
  });
});

describe('a bad value', () => {
  it('shows its issue as one types, and is not sent', async () => {
    const methods: string[] = [];
    page.on('request', (request) => methods.push(request.method()));
    await open('Admin', 1);
    await fill({ Email: '', City: 'Tromsø', 'Country code': 'Norway', Salary: 'lots' });
    await expectIssue('Email', 'required');
    await expectIssue('Country code', 'pattern must be two letters');
    await expectIssue('Salary', 'number');
    expect(await form().locator('[aria-invalid=true]').count()).toBe(3);

    await field('Name').press('Enter');
    await expectFocusOn(field('Email'));
    expect(methods).not.toContain('PATCH');

    await fill({ Email: 'nobody', 'Country code': 'SE', Salary: '-1' });
    await expectIssue('Email', 'email');
    await expectIssue('Salary', 'min');
    await texts(form().locator('[aria-invalid=true]')).toHaveLength(2);
  });
});

describe('a save that hangs', () => {
  it('is aborted by Cancel, and can be sent again', async () => {
    await open('Member');
    await fill({ City: 'Bodø' });
    await page.route('**/api/members/2', () => {}, { times: 1 });
    await save();
    const aborted = page.waitForEvent('requestfailed');
    await button('Cancel').click();

    expect((await aborted).method()).toBe('PATCH');
    await texts(form().getByRole('alert')).toEqual([expect.stringContaining('You cancelled')]);
    expect(await page.getByRole('radio', { name: 'Guest' }).isEnabled()).toBe(true);
    expect(await save()).toEqual({ location: { city: 'Bodø' } });
    await part('Members').getByText('Bodø, NO').waitFor();
  });

  it('is aborted by Escape, and the list shows what the server had stored by then', async () => {
    await open('Member');
    await fill({ City: 'Molde' });
    const isStored = new Promise((resolve) => {
      void page.route('**/api/members/2', (route) => route.fetch().then(resolve));
    });
    await save();
    await isStored;
    await page.keyboard.press('Escape');

    await part('Members').getByText('Molde, NO').waitFor();
    await expectFocusOn(form().getByRole('alert'));
    await page.keyboard.press('Escape');
    await form().waitFor({ state: 'detached' });
  });
});

describe('a refused change', () => {
  it('shows each issue beside its field, and focuses the first', async () => {
    const before = await stored();
    await open('Admin', 1);
    // Only the server trims.
    await fill({ Name: ' ', City: ' ', 'Country code': 'SE' });
    expect(await save()).toEqual({ full_name: ' ', location: { city: ' ', country_code: 'SE' } });

    await expectIssue('Name', 'required');
    await expectIssue('City', 'required');
    await expectFocusOn(field('Name'));
    await expectFailedRequest('400');
    expect(await form().locator('[aria-invalid=true]').count()).toBe(2);
    expect(await form().getByRole('alert').count()).toBe(0);
    expect(await field('Country code').inputValue()).toBe('SE');
    expect(await stored()).toEqual(before);

    await fill({ City: 'Tromsø' });
    await texts(form().locator('[aria-invalid=true]')).toHaveLength(1);
  });

  it('shows that a member may not write the salary', async () => {
    const before = await stored();
    await open('Member');
    await fill({ Salary: '99000' });
    expect(await save()).toEqual({ salary: 99000 });
    await expectIssue('Salary', 'forbidden');
    await expectFailedRequest('400');
    expect(await stored()).toEqual(before);
  });

  it.each([
    ['2', '409', 'This email is taken'],
    ['3', '403', 'status 403'],
  ])('from member %s gives a %s in the form, and keeps the text', async (id, status, reason) => {
    const [{ email }] = await stored();
    await open('Member');
    await fill({ Email: email });
    // As if someone else had signed in, in another tab.
    await page.route('**/api/members/2', (route) =>
      route.continue({ headers: { ...route.request().headers(), 'x-viewer': id } }),
    );
    await save();
    await texts(form().getByRole('alert')).toEqual([expect.stringContaining(reason)]);
    await expectFocusOn(form().getByRole('alert'));
    await expectFailedRequest(status);
    expect(await field('Email').inputValue()).toBe(email);
  });

  it('can be saved again after the network was down', async () => {
    await open('Member');
    await fill({ Bio: 'Kept.' });
    await page.route('**/api/members/2', (route) => route.abort(), { times: 1 });
    await save();
    await texts(form().getByRole('alert')).toEqual([expect.stringContaining('cannot be reached')]);
    await expectFailedRequest('ERR_FAILED');

    const held = new Promise<() => Promise<void>>(
      (resolve) => void page.route('**/api/members/2', (route) => resolve(() => route.continue())),
    );
    expect(await save()).toEqual({ bio: 'Kept.' });
    expect(await button('Saving…').isDisabled()).toBe(true);
    expect(await field('Bio').isEditable()).toBe(false);
    expect(await page.getByRole('radio', { name: 'Guest' }).isDisabled()).toBe(true);
    await (
      await held
    )();
    await part('Members').getByText('Kept.', { exact: true }).waitFor();
  });
});
