import { users } from '../data/users.mjs';
import { against, contest, isPeer, mappingColumn, standings } from '../harness/contest.mjs';
import { prime, time } from '../harness/timing.mjs';

export const title = 'A list of 100,000 flat rows';
export const order = 40;

export async function measure(contender) {
  const toUsers = contender.users();
  await prime(toUsers, users(10));
  return time(toUsers, [users(100_000)]);
}

export async function run(settings) {
  const results = await contest(import.meta.url, settings);
  return {
    table: standings(results, 'ms'),
    columns: mappingColumn('100,000 rows, ms', results),
    targets: [
      {
        name: 'Generated, 100,000 rows: time against the fastest peer',
        atMost: 1,
        ...against(results, 'remold', isPeer),
      },
    ],
  };
}
