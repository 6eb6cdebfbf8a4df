import { describe, expect, it } from 'vitest';
import { faults, page, part, texts, usePage } from './open-page';

usePage();

const members = () => part('Members');
const form = () => page.getByRole('form', { name: 'Edit' });
const viewAs = (name: string) => page.getByRole('radio', { name }).check();
/** The email and the salary on each of the three cards. */
const guardedValues = () => members().locator('.withheld, .revealed');

async function openAsAdmin() {
  await page.goto('/');
  await viewAs('Admin');
  await texts(members().locator('.revealed')).toHaveLength(6);
}

async function editAsAdmin() {
  await openAsAdmin();
  await members().getByRole('button', { name: 'Edit' }).first().click();
  await form().getByLabel('Salary').fill('987654');
}

async function expectGuestView() {
  await viewAs('Guest');
  await texts(guardedValues()).toEqual(Array(6).fill('Not sent'));
  expect(await members().innerText()).not.toMatch(/987,?654|@example/);
}

describe('a guest sees nothing that was shown to the admin', () => {
  it("after Back, which may answer from the browser's cache", async () => {
    await openAsAdmin();
    await page.getByRole('link', { name: 'API docs' }).click();
    await page.getByRole('heading', { name: 'Team directory' }).waitFor();
    const apiOrigin = new URL(page.url()).origin;
    await page.goBack();

    await expectGuestView();
    // Swagger UI is on the API's own origin, so its requests are expected here.
    faults.splice(0, Infinity, ...faults.filter((fault) => !fault.startsWith(apiOrigin)));
  });

  it('in a form that was open', async () => {
    await editAsAdmin();

    await expectGuestView();
    expect(await form().count()).toBe(0);
  });

  it('in the note about a saved change', async () => {
    await editAsAdmin();
    await page.keyboard.press('Enter');
    await members().getByText('Saved').waitFor();

    await expectGuestView();
    expect(await members().getByText('Saved').count()).toBe(0);
  });
});
