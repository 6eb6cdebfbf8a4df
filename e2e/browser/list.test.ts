import { expect, it } from 'vitest';
import { button, page, part, texts, usePage } from './open-page';

usePage();

const members = () => part('Members');
const names = () => texts(members().locator('app-member-card h3'));
const position = () => texts(members().locator('app-cursor-pager span'));
const turn = (name: string) => button(name, members()).click();
const isOff = (name: string) => button(name, members()).getAttribute('aria-disabled');

it('pages to the end of a sorted list, and back', async () => {
  const pages = [
    ['Design Lead', 'Designer 1', 'Designer 2'],
    ['Designer 3', 'Platform Engineer 1', 'Platform Engineer 2'],
    ['Platform Engineer 3', 'Sample Admin', 'Support Agent 1'],
    ['Support Agent 2', 'Support Agent 3', 'Support Lead'],
  ];
  await page.goto('/');
  await page.getByLabel('Order').selectOption('By name');
  await names().toEqual(pages[0]);

  for (const expected of pages.slice(1)) {
    await turn('Next');
    await names().toEqual(expected);
  }
  await position().toEqual(['Page 4']);
  expect([await isOff('Previous'), await isOff('Next')]).toEqual(['false', 'true']);

  for (const expected of pages.slice(0, -1).reverse()) {
    await turn('Previous');
    await names().toEqual(expected);
  }
  expect([await isOff('Previous'), await isOff('Next')]).toEqual(['true', 'false']);
});

it('starts again at page 1 when the order or a filter changes', async () => {
  await page.goto('/');
  await turn('Next');
  await names().toEqual(['Platform Engineer 3', 'Design Lead', 'Designer 1']);

  await page.getByLabel('Order').selectOption('Newest first');
  await names().toEqual(['Support Agent 3', 'Support Agent 2', 'Support Agent 1']);
  await position().toEqual(['Page 1']);

  await turn('Next');
  await position().toEqual(['Page 2']);
  await page.getByRole('searchbox').fill('design');
  await names().toEqual(['Designer 3', 'Designer 2', 'Designer 1']);
  await turn('Next');
  await names().toEqual(['Design Lead']);
});

it('applies both filters, and reads a wildcard as text', async () => {
  await page.goto('/');
  await page.getByRole('searchbox').fill('ad');
  await page.getByLabel('Order').selectOption('By team');
  await names().toEqual(['Design Lead', 'Sample Admin', 'Support Lead']);

  await members().getByLabel('Role').selectOption('Admins');
  await names().toEqual(['Sample Admin']);

  await page.getByRole('searchbox').fill('%');
  await texts(members().getByRole('status')).toEqual(['No members found.']);
});
