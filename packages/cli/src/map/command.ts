import { Command } from 'commander';
import { loadMapper } from '../loading/load-mapper';
import { runMapper } from '../loading/run-mapper';
import { atOption, formatOption } from '../records/options';
import { openRecords, type ReadOptions } from '../records/read-records';
import { EXIT } from '../terminal/exit';
import { assertSeparateFiles, openOutput, openRejects } from './destinations';
import { mapRecords } from './map-records';
import { RecordWriter } from './record-writer';

interface MapOptions extends ReadOptions {
  readonly rejects?: string;
}

async function map(
  reference: string,
  path: string | undefined,
  options: MapOptions,
): Promise<void> {
  assertSeparateFiles(reference, path, options.rejects);
  const mapper = await loadMapper(reference);
  const source = await openRecords(path, options);
  try {
    const output = new RecordWriter(openOutput(), 'standard output', source.format);
    const rejects =
      options.rejects === undefined
        ? undefined
        : new RecordWriter(
            openRejects(options.rejects),
            options.rejects,
            source.format,
            options.at,
          );
    const rejected = await runMapper(mapper, () => mapRecords(mapper, source, output, rejects));
    process.exitCode = rejected ? EXIT.findings : EXIT.fine;
  } finally {
    source.close();
  }
}

export function mapCommand(): Command {
  return new Command('map')
    .summary('convert a JSON or JSON Lines file')
    .description('Map JSON objects, a JSON array or JSON Lines, and write the same form.')
    .argument('<mapper>', 'file.ts#export, file.mjs#export, or a .json or .yaml template')
    .argument('[file]', 'the input, plain or gzip; standard input if left out or -')
    .option('--rejects <file>', 'write bad records to this file, as they came')
    .addOption(atOption())
    .addOption(formatOption())
    .addHelpText(
      'after',
      `
Examples:
  remold map user.yaml users.json > mapped.json
  remold map mappers.ts#toUser users.jsonl --rejects bad.jsonl > mapped.jsonl
  remold map status.yaml search.json.gz --at statuses | head

Exit status: 0 all written, 1 some rejected, 2 could not run or finish.`,
    )
    .action(map);
}
