import { issuesWithFaults } from '../data/issues.mjs';
import { against, contest, isPeer, mappingColumn, standings } from '../harness/contest.mjs';
import { time } from '../harness/timing.mjs';

export const title = 'A batch of 1,000 issues with dates, of which 10% are bad';
export const order = 50;

export const measure = (contender) => time(contender.batch(), [issuesWithFaults(1000)]) * 1e3;

export async function run({ contenders, rounds }) {
  const able = contenders.filter(({ validates }) => validates);
  const unable = contenders.filter(({ validates }) => !validates);
  const results = await contest(import.meta.url, { contenders: able, rounds });
  return {
    table: standings(results, 'µs', unable),
    columns: mappingColumn('Bad batch, µs', results),
    targets: [
      {
        name: 'Generated, a batch with bad rows: time against the fastest peer',
        atMost: 1,
        ...against(results, 'remold', isPeer),
      },
    ],
  };
}
