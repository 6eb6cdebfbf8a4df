import { users } from '../data/users.mjs';
import { contest, standings } from '../harness/contest.mjs';
import { time } from '../harness/timing.mjs';

export const title = 'A list of 100,000 flat rows';
export const order = 40;

export const measure = (contender) => time(contender.users(), [users(100_000)]);

export async function run(settings) {
  return { table: standings(await contest(import.meta.url, settings), 'ms') };
}
