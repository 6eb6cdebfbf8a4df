import { expect, it } from 'vitest';
import { expectFailedRequest, page, part, texts, usePage } from './open-page';

usePage('de-DE');

it("shows each of the server's issues under its control, in the browser's language", async () => {
  const field = (label: string) =>
    page.getByRole('form', { name: 'Edit' }).getByLabel(label, { exact: true });
  // Only the server knows the allowed protocols, and who may write a salary.
  const cases = [
    ['Website', 'ftp://example.com', 'format hat nicht das erwartete Format'],
    ['Salary', '1', 'forbidden darf von Ihnen nicht geändert werden'],
  ] as const;

  await page.goto('/');
  await page.getByRole('radio', { name: 'Member' }).check();
  await part('Members').getByRole('button', { name: 'Edit' }).first().click();
  for (const [label, typed] of cases) await field(label).fill(typed);
  await field('Name').press('Enter');

  for (const [label, , message] of cases) {
    const issues = field(label).locator('+ .field-issues');
    await texts(issues).toEqual([message]);
    expect(await field(label).getAttribute('aria-describedby')).toBe(
      await issues.getAttribute('id'),
    );
    const [control, below] = [(await field(label).boundingBox())!, (await issues.boundingBox())!];
    expect(below.y).toBeGreaterThanOrEqual(control.y + control.height);
  }
  expect(await field('Email').getAttribute('aria-invalid')).toBe('false');
  await expectFailedRequest('400');
});
