import { withExactNumbers } from '@remold/core/adapter';
import { audit, type AuditReport } from '@remold/core/contract';
import { Command } from 'commander';
import { loadMapper } from '../loading/load-mapper';
import { runMapper } from '../loading/run-mapper';
import { atOption, formatOption } from '../records/options';
import type { ReadOptions } from '../records/read-records';
import { EXIT } from '../terminal/exit';
import { printReport } from './print-report';
import { readSamples } from './read-samples';

interface Options extends ReadOptions {
  readonly ignore?: string[];
  readonly allowUnmapped?: boolean;
  readonly allowNeverPresent?: boolean;
  readonly json?: boolean;
}

function withoutAllowed(report: AuditReport, options: Options): AuditReport {
  const unmapped = options.allowUnmapped ? [] : report.unmapped;
  const neverPresent = options.allowNeverPresent ? [] : report.neverPresent;
  const ok = !report.issues.length && !unmapped.length && !neverPresent.length;
  return { ...report, ok, unmapped, neverPresent };
}

async function run(reference: string, files: string[], options: Options): Promise<void> {
  const mapper = await loadMapper(reference);
  const { samples, placeOf, textOf } = readSamples(files, options);
  // Lets `string` and `decimal` see every digit, as in `remold map`. The samples are rounded in
  // advance, because searching one for exact numbers would mark all its fields as read.
  const exact = withExactNumbers(mapper, { textOf });
  const found = await runMapper(mapper, () => audit(exact, samples, { ignore: options.ignore }));
  const report = withoutAllowed(found, options);
  console.log(options.json ? JSON.stringify(report, null, 2) : printReport(report, placeOf));
  process.exitCode = report.ok ? EXIT.fine : EXIT.findings;
}

export function auditCommand(): Command {
  return new Command('audit')
    .description('Hold a mapper against real payloads')
    .argument('<mapper>', 'file.ts#export, file.mjs#export, or a .json or .yaml template')
    .argument('<file...>', 'JSON objects, a JSON array or JSON Lines; - is standard input')
    .option('--ignore <path...>', "leave out these source paths, and all under them ('**.*_url')")
    .option('--allow-unmapped', 'do not report fields that the mapper does not read')
    .option('--allow-never-present', 'do not report rules whose path no sample has')
    .addOption(atOption())
    .addOption(formatOption())
    .option('--json', 'print the report as JSON')
    .addHelpText(
      'after',
      `
Examples:
  remold audit src/mappers.ts#toUser responses/*.json
  remold audit user.yaml users.jsonl --ignore _links '**.etag' --json`,
    )
    .action(run);
}
