import { users } from '../data/users.mjs';
import { against, contest, isPeer, mappingColumn, standings } from '../harness/contest.mjs';
import { time } from '../harness/timing.mjs';

export const title = 'A flat rename of six fields';
export const order = 10;

export const measure = (contender) => time(contender.user(), users(1000)) * 1e6;

export async function run(settings) {
  const results = await contest(import.meta.url, settings);
  return {
    table: standings(results, 'ns'),
    columns: mappingColumn('Flat row, ns', results),
    targets: [
      {
        name: 'Generated, flat: time against the fastest peer',
        atMost: 1,
        ...against(results, 'remold', isPeer),
      },
    ],
  };
}
