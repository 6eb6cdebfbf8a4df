import { expect, it } from 'vitest';
import { faults, json, page, part, texts, usePage } from './open-page';

usePage();

/** The state of every control on the page. */
const controls = () =>
  page.evaluate(`[...document.querySelectorAll('input, select, textarea')].map(
    (control) => (control.matches('[type=radio], [type=checkbox]') ? control.checked : control.value))`);

async function expectInitialPage() {
  await texts(part('Members').locator('.withheld')).toHaveLength(6);
  await texts(part('Activity feed').locator('li')).toHaveLength(6);
  await json('Its model').toHaveProperty('reports');
  await page.getByRole('option', { name: /^push \(/ }).waitFor({ state: 'attached' });
}

it('shows controls that agree with the page after Back', async () => {
  await page.goto('/');
  await expectInitialPage();
  const initial = await controls();

  await page.getByLabel('Kind').selectOption('push');
  await page.getByRole('textbox', { name: 'Payload' }).fill('{}');
  await page.getByLabel('Event').selectOption('release');
  await page.getByRole('searchbox').fill('lead');
  await page.getByLabel('Order').selectOption('Newest first');
  await page.getByRole('radio', { name: 'Member' }).check();
  await page.getByRole('checkbox', { name: 'Server drifts' }).check();
  await page.getByRole('checkbox', { name: 'reports' }).uncheck();
  await page.getByRole('link', { name: 'API docs' }).click();
  await page.getByRole('heading', { name: 'Team directory' }).waitFor();
  const apiOrigin = new URL(page.url()).origin;
  await page.goBack();

  await expectInitialPage();
  expect(await controls()).toEqual(initial);
  // Swagger UI is on the API's own origin, so its requests are expected here.
  faults.splice(0, Infinity, ...faults.filter((fault) => !fault.startsWith(apiOrigin)));
});
