import { writeFileSync } from 'node:fs';
import { assertSameOutput } from './harness/same-output.mjs';
import { readSettings } from './harness/settings.mjs';
import { barChart } from './report/chart.mjs';
import { publish } from './report/document.mjs';
import { machine, versionsTable } from './report/machine.mjs';
import { markdownTable } from './report/table.mjs';
import { targetsTable } from './report/targets.mjs';

const inRepository = (path) => new URL(`../${path}`, import.meta.url);
const pages = ['docs/reference/performance.md', 'README.md'].map(inRepository);

const show = (title, table) => console.log(`## ${title}\n\n${markdownTable(table)}\n`);

function write({ chart, ...report }) {
  publish(pages, report);
  if (chart)
    writeFileSync(inRepository(`docs/images/benchmark-${chart.name}.svg`), barChart(chart));
}

async function benchmark(settings) {
  await assertSameOutput(settings.contenders);
  console.log('All contenders give the same output.\n');
  show(machine(), versionsTable());
  if (settings.write) write({ published: { machine: machine() } });

  const targets = [];
  for (const job of settings.jobs) {
    const started = Date.now();
    const report = await job.run(settings);
    show(`${job.title} (${job.id}, ${Math.round((Date.now() - started) / 1000)} s)`, report.table);
    // At once, so that a later job that fails loses nothing.
    if (settings.write) write(report);
    targets.push(...(report.targets ?? []));
  }
  show('Targets', targetsTable(targets));
}

try {
  const settings = await readSettings();
  if (settings.help) console.log(settings.help);
  else await benchmark(settings);
} catch (error) {
  console.error(error.message);
  process.exitCode = 1;
}
