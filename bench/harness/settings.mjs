import { readdirSync } from 'node:fs';
import { parseArgs } from 'node:util';
import { contenders } from '../contenders/index.mjs';

// A file in jobs/ exports `title`, `order` and `run(settings)`, which gives
// `{ table, targets?, chart? }`. Its name is the job's id, and its marker in the docs.
async function findJobs() {
  const folder = new URL('../jobs/', import.meta.url);
  const files = readdirSync(folder).filter((file) => file.endsWith('.mjs'));
  const jobs = await Promise.all(
    files.map(async (file) => ({
      id: file.replace('.mjs', ''),
      ...(await import(new URL(file, folder))),
    })),
  );
  return jobs.sort((a, b) => a.order - b.order);
}

const idsOf = (entries) => entries.map(({ id }) => id);

function choose(entries, list, kind) {
  if (list === undefined) return entries;
  const ids = list.split(',');
  const unknown = ids.find((id) => !idsOf(entries).includes(id));
  if (unknown !== undefined)
    throw new Error(`No ${kind} "${unknown}". Choose from: ${idsOf(entries).join(', ')}`);
  return entries.filter(({ id }) => ids.includes(id));
}

const usage = (jobs) => `Options:
  -j, --jobs a,b        ${idsOf(jobs).join(', ')}
  -c, --contenders a,b  ${idsOf(contenders).join(', ')}
  -r, --rounds 3        Processes for each contender and job
      --write           Update docs/performance.md and docs/images/benchmark.svg`;

export async function readSettings() {
  const { values } = parseArgs({
    options: {
      jobs: { type: 'string', short: 'j' },
      contenders: { type: 'string', short: 'c' },
      rounds: { type: 'string', short: 'r', default: '3' },
      write: { type: 'boolean' },
      help: { type: 'boolean', short: 'h' },
    },
  });
  const allJobs = await findJobs();
  const jobs = choose(allJobs, values.jobs, 'job');
  if (!/^[1-9]\d*$/.test(values.rounds))
    throw new Error('--rounds takes a whole number from 1 up.');
  if (values.write && values.contenders)
    throw new Error('--write needs all contenders, so that no row drops out of the docs.');
  return {
    jobs,
    contenders: choose(contenders, values.contenders, 'contender'),
    rounds: Number(values.rounds),
    write: values.write,
    isFullRun: jobs.length === allJobs.length,
    help: values.help && usage(allJobs),
  };
}
