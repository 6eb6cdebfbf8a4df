import { Command, Option } from 'commander';
import { loadMapper } from '../loading/load-mapper';
import { FORMATS, type Format } from '../records/detect-format';
import { runMapper } from '../loading/run-mapper';
import { openRecords } from '../records/read-records';
import { EXIT } from '../terminal/exit';
import { assertSeparateFiles, openOutput, openRejects } from './destinations';
import { mapRecords } from './map-records';
import { RecordWriter } from './record-writer';

interface MapOptions {
  rejects?: string;
  format?: Format;
}

async function map(
  reference: string,
  path: string | undefined,
  options: MapOptions,
): Promise<void> {
  assertSeparateFiles(reference, path, options.rejects);
  const mapper = await loadMapper(reference);
  const source = await openRecords(path, options.format);
  try {
    const output = new RecordWriter(openOutput(), 'standard output', source.format);
    const rejects =
      options.rejects === undefined
        ? undefined
        : new RecordWriter(openRejects(options.rejects), options.rejects, source.format);
    const rejected = await runMapper(mapper, () => mapRecords(mapper, source, output, rejects));
    process.exitCode = rejected ? EXIT.findings : EXIT.fine;
  } finally {
    source.close();
  }
}

export function mapCommand(): Command {
  return new Command('map')
    .summary('convert a JSON or JSON Lines file')
    .description('Map a JSON object, a JSON array or JSON Lines, and write the same form.')
    .argument('<mapper>', 'file.ts#export, file.mjs#export, or a .json or .yaml template')
    .argument('[file]', 'the input; standard input if left out or -')
    .option('--rejects <file>', 'write bad records to this file, as they came')
    .addOption(new Option('--format <form>', 'the form of the input, if in doubt').choices(FORMATS))
    .addHelpText(
      'after',
      `
Examples:
  remold map user.yaml users.json > mapped.json
  remold map mappers.ts#toUser users.jsonl --rejects bad.jsonl > mapped.jsonl
  gunzip -c rows.jsonl.gz | remold map row.yaml --format lines | head

Exit status: 0 all written, 1 some rejected, 2 could not run or finish.`,
    )
    .action(map);
}
