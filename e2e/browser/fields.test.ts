import { expect, it } from 'vitest';
import { button, expectFailedRequest, get, json, page, part, texts, usePage } from './open-page';

usePage();

const card = () => part('Pick fields');
const box = (name: string) => card().getByRole('checkbox', { name, exact: true });

/** The page shows the model, in camelCase, and the size of the body as it was sent. */
async function expectShown(body: object) {
  const model = JSON.stringify(body).replace(/_(\w)(?=\w*":)/g, (_, letter) =>
    letter.toUpperCase(),
  );
  await json('Its model').toEqual(JSON.parse(model));
  await texts(card().getByText(/ bytes$/)).toEqual([`${JSON.stringify(body).length} bytes`]);
}

it('shrinks the response with each field that is unticked, and grows it again', async () => {
  const { manager, ...member } = await get('/api/members/1?include=reports');
  const shown = { ...member, team: { name: 'Platform' } };
  expect([manager, shown.reports.length]).toEqual([null, 5]);
  await page.goto('/');
  await expectShown(shown);

  for (const key of Object.keys(shown).filter((key) => key !== 'id')) {
    await box(key === 'team' ? 'team.name' : key).uncheck();
    delete shown[key];
    await expectShown(shown);
  }

  await box('report_count').press('Space');
  await expectShown({ id: 1, report_count: 5 });
  await texts(card().locator('code')).toEqual(['GET /members/1?fields=id,report_count']);
});

it('says when the request fails, and keeps the choice', async () => {
  await page.goto('/');
  await json('Its model').toHaveProperty('reports');
  await page.route(/fields=/, (route) => route.abort(), { times: 1 });
  await box('reports').uncheck();

  await texts(card().getByRole('alert')).toEqual([expect.stringContaining('cannot be reached')]);
  await expectFailedRequest('ERR_FAILED');
  await button('Try again', card()).click();
  await json('Its model').toHaveProperty('reportCount');
  await json('Its model').not.toHaveProperty('reports');
});
