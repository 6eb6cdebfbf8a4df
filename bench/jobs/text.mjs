import { issues } from '../data/issues.mjs';
import { contestOnEach, headline, mappingColumn, standingsOnEach } from '../harness/contest.mjs';
import { time } from '../harness/timing.mjs';

export const title = 'A GitHub issue, with its two timestamps as text';
export const order = 30;

export const measure = (contender) => time(contender.issue(false), issues(1000)) * 1e6;

export async function run(settings) {
  const contests = await contestOnEach(import.meta.url, settings);
  const { targets, header, row } = headline('Mapping with timestamps as text', 1, contests);
  return {
    table: standingsOnEach(contests, 'ns'),
    columns: {
      ...mappingColumn('Issue, no dates, ns', contests[0].results),
      ratios: [header, row],
    },
    targets,
  };
}
