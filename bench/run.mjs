import { existsSync, writeFileSync } from 'node:fs';
import { assertSameOutput } from './harness/same-output.mjs';
import { readSettings } from './harness/settings.mjs';
import { barChart } from './report/chart.mjs';
import { writeTables } from './report/document.mjs';
import { machineTable } from './report/machine.mjs';
import { markdownTable } from './report/table.mjs';
import { targetsTable } from './report/targets.mjs';

const page = new URL('../docs/performance.md', import.meta.url);
const image = new URL('../docs/images/benchmark.svg', import.meta.url);

async function benchmark(settings) {
  if (settings.write && !existsSync(page)) throw new Error('--write needs docs/performance.md.');
  await assertSameOutput(settings.contenders);
  console.log('All contenders give the same output.\n');

  const tables = {};
  const show = (name, title, table) => {
    tables[name] = table;
    console.log(`## ${title}\n\n${markdownTable(table)}\n`);
  };
  if (settings.isFullRun || settings.write)
    show('machine', 'Machine and versions', machineTable(settings.rounds));

  const reports = [];
  for (const job of settings.jobs) {
    const report = await job.run(settings);
    show(job.id, job.title, report.table);
    reports.push(report);
  }
  show('targets', 'Targets', targetsTable(reports.flatMap(({ targets = [] }) => targets)));
  if (!settings.write) return;

  const chart = reports.find((report) => report.chart)?.chart;
  if (chart) writeFileSync(image, barChart(chart));
  for (const name of writeTables(page, tables, settings)) {
    console.warn(`Not written: docs/performance.md has no <!-- bench:${name} --> marker.`);
  }
}

try {
  const settings = await readSettings();
  if (settings.help) console.log(settings.help);
  else await benchmark(settings);
} catch (error) {
  console.error(error.message);
  process.exitCode = 1;
}
