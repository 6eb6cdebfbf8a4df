import type { Browser, Locator, Page } from 'playwright-core';
import { afterAll, afterEach, beforeAll, beforeEach, expect } from 'vitest';
import { launchChromium } from './chromium';
import { freePorts, run, type Run } from './servers';

let browser: Browser;
let launcher: Run;
let origin: string;
export let page: Page;
/** Console errors, policy violations, uncaught errors and requests to other hosts. */
export let faults: string[];

/** Starts the apps for the calling file, and gives each test a new page that must raise no fault. */
export function usePage(locale = 'en-US') {
  beforeAll(async () => {
    browser = await launchChromium();
    const port = await freePorts();
    origin = `http://127.0.0.1:${port + 2}`;
    launcher = run('scripts/start.mjs', { PORT: port });
    await launcher.printed(`Open ${origin}`);
  });

  afterAll(() => Promise.all([browser?.close(), launcher?.stop()]));

  beforeEach(async () => {
    page = await browser.newPage({ baseURL: origin, timezoneId: 'UTC', locale });
    page.setDefaultTimeout(15_000);
    faults = [];
    page.on('console', (message) => message.type() === 'error' && faults.push(message.text()));
    page.on('pageerror', (error) => faults.push(error.message));
    page.on('request', (request) => request.url().startsWith(origin) || faults.push(request.url()));
    // A violation that the page catches, such as a refused eval, shows only as this event.
    await page.addInitScript(
      `addEventListener('securitypolicyviolation', (e) => console.error('CSP', e.violatedDirective))`,
    );
  });

  afterEach(async () => {
    await page.close();
    expect(faults).toEqual([]);
  });
}

/** Chromium logs each failed request as an error, also one that a test brings about. */
export async function expectFailedRequest(reason: string) {
  await expect.poll(() => faults).toEqual([expect.stringContaining(reason)]);
  faults.length = 0;
}

export const part = (name: string) => page.getByRole('region', { name });
export const button = (name: string, within: Locator | Page = page) =>
  within.getByRole('button', { name, exact: true });
export const texts = (locator: Locator) =>
  expect.poll(() => locator.allInnerTexts(), { timeout: 15_000 });
export const jsonIn = async (name: string) =>
  JSON.parse(await page.getByRole('group', { name }).innerText());
export const json = (name: string) => expect.poll(() => jsonIn(name), { timeout: 15_000 });

export async function get(path: string, headers = {}) {
  return (await page.request.get(path, { headers })).json();
}
