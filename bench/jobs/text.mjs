import { issues } from '../data/issues.mjs';
import { against, contest, isPeer, mappingColumn, standings } from '../harness/contest.mjs';
import { time } from '../harness/timing.mjs';

export const title = 'A GitHub issue, with its two timestamps as text';
export const order = 30;

export const measure = (contender) => time(contender.issue(false), issues(1000)) * 1e6;

export async function run(settings) {
  const results = await contest(import.meta.url, settings);
  return {
    table: standings(results, 'ns'),
    columns: mappingColumn('Issue, no dates, ns', results),
    targets: [
      {
        name: 'Generated, as text: time against the fastest peer',
        atMost: 1,
        ...against(results, 'remold', isPeer),
      },
    ],
  };
}
