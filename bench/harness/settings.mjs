import { readdirSync } from 'node:fs';
import { parseArgs } from 'node:util';
import { contenders } from '../contenders/index.mjs';
import { writers } from '../contenders/writers.mjs';
import { findRuntimes } from './runtimes.mjs';

// A file in jobs/ exports `title`, `order` and `run(settings)`, which bench/README.md
// describes. Its name is the job's id.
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
const listOf = (entries) => [...new Set(idsOf(entries))].join(', ');

function choose(entries, list, kind) {
  if (list === undefined) return entries;
  const ids = list.split(',');
  const unknown = ids.find((id) => !idsOf(entries).includes(id));
  if (unknown !== undefined)
    throw new Error(`No ${kind} "${unknown}". Choose from: ${listOf(entries)}`);
  return entries.filter(({ id }) => ids.includes(id));
}

const everyone = [...contenders, ...writers];
const usual = (jobs) => jobs.filter(({ isExtra }) => !isExtra);

const usage = (jobs) => `Options:
  -j, --jobs a,b        By default: ${listOf(usual(jobs))}
                        Also: ${listOf(jobs.filter(({ isExtra }) => isExtra))}
      --all             Every job, and type checking with 1,000 mappers too
  -c, --contenders a,b  ${listOf(everyone)}
  -r, --rounds 3        Processes for each contender and job
      --node 26         Only this Node, in the jobs that run on two
      --write           Update docs/reference/performance.md, its charts and the figures in README.md`;

export async function readSettings() {
  const { values } = parseArgs({
    options: {
      jobs: { type: 'string', short: 'j' },
      contenders: { type: 'string', short: 'c' },
      rounds: { type: 'string', short: 'r', default: '3' },
      node: { type: 'string' },
      all: { type: 'boolean' },
      write: { type: 'boolean' },
      help: { type: 'boolean', short: 'h' },
    },
  });
  const allJobs = await findJobs();
  const jobs = choose(values.all || values.jobs ? allJobs : usual(allJobs), values.jobs, 'job');
  const chosen = choose(everyone, values.contenders, 'contender');
  if (!/^[1-9]\d*$/.test(values.rounds))
    throw new Error('--rounds takes a whole number from 1 up.');
  if (values.write && (values.contenders || values.node))
    throw new Error(
      '--write needs all contenders and Nodes, so that nothing drops out of the docs.',
    );
  return {
    jobs,
    contenders: contenders.filter((entry) => chosen.includes(entry)),
    writers: writers.filter((entry) => chosen.includes(entry)),
    runtimes: values.help ? [] : findRuntimes(values.node),
    rounds: Number(values.rounds),
    write: values.write,
    all: values.all,
    help: values.help && usage(allJobs),
  };
}
