import { describe, expect, it } from 'vitest';
import {
  button,
  expectFailedRequest,
  faults,
  get,
  json,
  jsonIn,
  page,
  part,
  texts,
  usePage,
} from './open-page';

const MARKUP = '<img src=x onerror="document.title=1"><b>bold</b>';

usePage();

const titles = () => part('Activity feed').locator('li strong');

async function expectFeedOf(query: string) {
  const { items } = await get(`/gateway/feed?perPage=6&${query}`);
  expect(items).toHaveLength(6);
  await texts(titles()).toEqual(items.map((item: { title: string }) => item.title));
  await json('Mapped model').toMatchObject({ id: items[0].id });
  return items;
}

describe('the page', () => {
  it('comes with a strict policy, which the browser enforces', async () => {
    const policy = (await page.goto('/'))!.headers()['content-security-policy'];
    expect(policy).toContain("default-src 'none'; script-src 'self'; style-src 'self'");
    expect(policy).not.toContain('unsafe');

    await page.evaluate(`document.body.setAttribute('style', 'color: red')`);
    await expect.poll(() => faults).toContain('CSP style-src-attr');
    await titles().first().waitFor();
    faults.length = 0;
  });

  it('is served with no code that makes code', async () => {
    const loaded = page.waitForResponse(/main-.*\.js$/);
    await page.goto('/');
    const bundle = await (await loaded).text();
    expect(bundle).toContain('required value is missing');
    expect(bundle.match(/\b(new Function|Function\(|eval\().{0,40}/g)).toBeNull();
  });

  it('links to Swagger UI on the origin of the API', async () => {
    await page.goto('/');
    const link = await page.getByRole('link', { name: 'API docs' }).getAttribute('href');
    const docs = await page.request.get(link!);
    expect(new URL(docs.url()).origin).not.toBe(new URL(page.url()).origin);
    expect(await docs.text()).toContain('swagger-ui');
  });

  it('fits a phone', async () => {
    await page.setViewportSize({ width: 390, height: 800 });
    await page.goto('/', { waitUntil: 'networkidle' });
    expect(await page.evaluate('document.documentElement.scrollWidth')).toBe(390);
  });
});

describe('the feed', () => {
  it('pages, and starts again at page 1 when filtered', async () => {
    await page.goto('/');
    await expectFeedOf('page=1');
    await button('Next', part('Activity feed')).click();
    await expectFeedOf('page=2');
    await page.getByLabel('Kind').selectOption('issue');
    await expectFeedOf('kind=issue');
  });

  it('shows the payload and the model of a delivery chosen by keyboard', async () => {
    await page.goto('/');
    await page.getByLabel('Kind').selectOption('push');
    const [, { id }] = await expectFeedOf('kind=push');
    await page.getByLabel('Kind').focus();
    for (const key of ['Tab', 'Tab', 'Enter']) await page.keyboard.press(key);

    const payload = await get(`/gateway/deliveries/${id}/payload`);
    await json('Mapped model').toMatchObject({
      id,
      actor: payload.sender.login,
      repository: payload.repository.full_name,
      occurredAt: new Date(payload.repository.pushed_at * 1000).toISOString(),
    });
    expect(await jsonIn('Raw payload')).toEqual(payload);
  });

  it('keeps an activity whose kind is newer than the client', async () => {
    await page.route('**/gateway/feed?*', async (route) => {
      const feed = await (await route.fetch()).json();
      feed.items[0].kind = 'sponsorship';
      await route.fulfill({ json: feed });
    });
    await page.goto('/');
    const [{ title, event }] = await expectFeedOf('page=1');
    await json('Mapped model').toMatchObject({ kind: 'sponsorship', title, event });
  });

  it('shows markup in a payload as text', async () => {
    const data = { repository: { full_name: MARKUP, stargazers_count: 1 }, [MARKUP]: 'a\u2028b' };
    await page.request.post('/gateway/webhooks', { data, headers: { 'X-GitHub-Event': 'star' } });
    await page.goto('/');

    await texts(titles().first()).toEqual([MARKUP]);
    await json('Raw payload').toEqual(data);
    await json('Mapped model').toMatchObject({ title: MARKUP });
    expect(await page.locator('main img, main b').count()).toBe(0);
  });
});

describe('the payload check', () => {
  const issues = () => part('Try a bad payload').getByRole('listitem');

  async function check(payload?: string) {
    await page.goto('/');
    await page.getByText('Check the payload to see').waitFor();
    if (payload !== undefined) await page.getByRole('textbox', { name: 'Payload' }).fill(payload);
    await button('Check payload').click();
  }

  it('lists every issue of the prefilled payload', async () => {
    await check();
    await texts(issues().locator('code')).toEqual([
      'sender.login',
      'starred_at',
      'repository.stargazers_count',
    ]);
    await texts(issues().locator('.badge')).toEqual(['missing', 'ambiguous', 'invalid_value']);
    await texts(issues().first()).toEqual([expect.stringContaining('is required')]);
    await expectFailedRequest('400');
  });

  it.each(['{ broken', '', '[]'])('refuses %j with one issue, and no request', async (payload) => {
    await check(payload);
    await texts(issues().locator('code')).toEqual(['(whole payload)']);
  });

  it('clears its verdict when the text or the event changes', async () => {
    const hint = () => page.getByText('Check the payload to see');
    await check();
    await texts(issues()).toHaveLength(3);
    await expectFailedRequest('400');
    await page
      .getByRole('textbox', { name: 'Payload' })
      .fill('{"repository": {"full_name": "a/b", "stargazers_count": 1}}');
    await hint().waitFor();
    expect(await issues().count()).toBe(0);

    await button('Check payload').click();
    await json('Valid: its model').toMatchObject({ title: 'a/b' });
    await page.getByLabel('Event').selectOption('push');
    await hint().waitFor();
  });

  it('shows the model of a good payload, and stores nothing', async () => {
    const { total } = await get('/gateway/feed');
    await check('{"repository": {"full_name": "example/app", "stargazers_count": "12"}}');
    await json('Valid: its model').toMatchObject({ title: 'example/app', details: { stars: 12 } });
    expect(await get('/gateway/feed')).toMatchObject({ total });
  });
});

describe('the members', () => {
  const values = (term: string) => part('Members').locator(`dt:text-is("${term}") + dd`);

  it('shows the fields that each viewer may see', async () => {
    const { items } = await get('/api/members?size=3', { 'X-Viewer': '1' });
    const emails = items.map((member: { email: string }) => member.email);
    const salaries = items.map((member: { salary: number }) => member.salary.toLocaleString('en'));
    const none = ['Not sent', 'Not sent', 'Not sent'];

    await page.goto('/');
    await texts(values('Email')).toEqual(none);
    await texts(values('Salary')).toEqual(none);
    const { full_name, location, joined_at } = items[0];
    const card = await part('Members').getByRole('listitem').first().innerText();
    expect(card).toContain(full_name);
    expect(card).toContain(`${location.city}, ${location.country_code}`);
    expect(card).toContain(
      new Date(joined_at).toLocaleDateString('en', { dateStyle: 'medium', timeZone: 'UTC' }),
    );

    await page.getByRole('radio', { name: 'Member' }).check();
    await texts(values('Email').nth(1)).toEqual([emails[1]]);
    await texts(values('Salary').first()).toEqual(['Not sent']);

    await page.keyboard.press('ArrowRight');
    await texts(values('Salary')).toEqual(salaries);
    await texts(values('Email')).toEqual(emails);

    await page.getByRole('radio', { name: 'Guest' }).check();
    await texts(values('Email')).toEqual(none);
    await texts(values('Salary')).toEqual(none);
  });
});

describe('the states', () => {
  it.each([
    ['Activity feed', '**/gateway/feed?*', 'the feed', 'li'],
    ['Activity feed', '**/gateway/kinds', 'the feed', 'li'],
    ['From payload to model', '**/payload', 'the payload', '.code'],
    ['Members', '**/api/members?*', 'the members', 'li'],
    ['Try a bad payload', '**/webhooks?*', 'the result', 'div.code'],
  ])('%s fails on %s, loads again and recovers', async (name, url, what, content) => {
    await page.route(url, (route) => route.abort(), { times: 1 });
    await page.goto('/');
    await page
      .getByRole('textbox')
      .fill('{"repository": {"full_name": "a/b", "stargazers_count": 1}}');
    await button('Check payload').click();
    await texts(part(name).getByRole('alert')).toEqual([
      expect.stringContaining(`Could not load ${what}.`),
    ]);
    await expectFailedRequest('ERR_FAILED');

    let release!: () => void;
    const released = new Promise<void>((resolve) => (release = resolve));
    await page.route(/\/(gateway|api)\//, (route) => released.then(() => route.continue()));
    await button('Try again', part(name)).click();
    await texts(part(name).getByRole('status')).toEqual([`Loading ${what}…`]);
    release();
    await part(name).locator(content).first().waitFor();
  });

  it('says so when there is nothing to show', async () => {
    // The real gateway answers a page past the end with no items.
    await page.route(/[?&]page=1/, (route) =>
      route.continue({ url: route.request().url().replace('page=1', 'page=999') }),
    );
    await page.goto('/');
    await page.getByRole('searchbox').fill('nobody');
    await texts(page.getByRole('status')).toEqual([
      'No deliveries here yet.',
      'Choose a delivery in the feed.',
      'Check the payload to see its issues, or its model.',
      'No members found.',
    ]);
  });
});
