import { issues } from '../data/issues.mjs';
import {
  against,
  contestOnEach,
  headline,
  isPeer,
  mappingColumn,
  onPage,
  standingsOnEach,
} from '../harness/contest.mjs';
import { time } from '../harness/timing.mjs';

export const title = 'A GitHub issue, with its two timestamps as Date';
export const order = 20;

export const measure = (contender) => time(contender.issue(true), issues(1000)) * 1e6;

export async function run(settings) {
  const contests = await contestOnEach(import.meta.url, settings);
  const [{ results }] = contests;
  const { targets, header, row } = headline('Mapping with dates', 0.65, contests);
  return {
    table: standingsOnEach(contests, 'ns'),
    columns: { ...mappingColumn('Issue, ns', results), ratios: [header, row] },
    chart: {
      name: 'mapping',
      title: 'Mapping a GitHub issue with two dates',
      unit: 'ns',
      results: onPage(results),
    },
    targets: [
      ...targets,
      {
        name: 'Generated, with dates: time against hand-written code',
        below: 1,
        ...against(results, 'remold', ({ role }) => role === 'baseline'),
      },
      {
        name: 'Closures, with dates: time against the fastest peer without eval',
        atMost: 0.67,
        ...against(results, 'remold-closures', (rival) => isPeer(rival) && !rival.needsEval),
      },
    ],
  };
}
