import { issuesWithFaults } from '../data/issues.mjs';
import { contestOnEach, headline, mappingColumn, standingsOnEach } from '../harness/contest.mjs';
import { time } from '../harness/timing.mjs';

export const title = 'A batch of 1,000 issues with dates, of which 10% are bad';
export const order = 50;

export const measure = (contender) => time(contender.batch(), [issuesWithFaults(1000)]) * 1e3;

export async function run(settings) {
  const contenders = settings.contenders.filter(({ validates }) => validates);
  const contests = await contestOnEach(import.meta.url, { ...settings, contenders });
  const { targets, header, row } = headline('A batch with a tenth bad', 1.3, contests);
  return {
    table: standingsOnEach(contests, 'µs'),
    columns: { ...mappingColumn('Bad batch, µs', contests[0].results), ratios: [header, row] },
    targets,
  };
}
