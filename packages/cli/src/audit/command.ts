import { audit } from '@remold/core/contract';
import { Command } from 'commander';
import { loadMapper } from '../loading/load-mapper';
import { runMapper } from '../loading/run-mapper';
import { EXIT } from '../terminal/exit';
import { printReport } from './print-report';
import { readSamples } from './read-samples';

interface Options {
  readonly ignore?: string[];
  readonly allowUnmapped?: boolean;
  readonly json?: boolean;
}

async function run(reference: string, files: string[], options: Options): Promise<void> {
  const mapper = await loadMapper(reference);
  const { samples, placeOf } = readSamples(files);
  const found = await runMapper(mapper, () => audit(mapper, samples, { ignore: options.ignore }));
  const report = options.allowUnmapped
    ? { ...found, unmapped: [], ok: !found.issues.length && !found.neverPresent.length }
    : found;
  console.log(options.json ? JSON.stringify(report, null, 2) : printReport(report, placeOf));
  process.exitCode = report.ok ? EXIT.fine : EXIT.findings;
}

export function auditCommand(): Command {
  return new Command('audit')
    .description('Hold a mapper against real payloads')
    .argument('<mapper>', 'file.ts#export, file.mjs#export, or a .json or .yaml template')
    .argument('<file...>', 'a JSON object, a JSON array or JSON Lines; - is standard input')
    .option('--ignore <path...>', "leave out these source paths, and all under them ('**.*_url')")
    .option('--allow-unmapped', 'do not report fields that the mapper does not read')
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
