import { Command } from 'commander';
import { loadMapper } from '../loading/load-mapper';
import { loadSpec } from '../spec/load-spec';
import { resolve } from '../spec/model';
import { CannotRun, EXIT } from '../terminal/exit';
import { counted, table } from '../terminal/table';
import { compare } from './compare';
import { expectationsOf } from './expected';
import { findingsOf } from './findings';

interface Options {
  readonly spec: string;
  readonly schema: string;
  readonly ignore?: string[];
  readonly allowUnmapped?: boolean;
  readonly allowConversions?: boolean;
  readonly json?: boolean;
}

async function run(reference: string, options: Options): Promise<void> {
  const { schema: name, allowConversions = false } = options;
  const expectations = expectationsOf(await loadMapper(reference));
  if (expectations.formsOf(expectations.root).some((form) => !form.type)) {
    throw new CannotRun(
      `${reference} has no rules to check, as it is a function or takes any value. Use remold audit.`,
    );
  }
  const spec = await loadSpec(options.spec, [name]);
  for (const { place, message } of spec.warnings) console.error(`warning: ${place}: ${message}`);

  const schema = spec.schemas.get(name)!;
  if (resolve(spec, schema).kind === 'unknown') {
    throw new CannotRun(`${name} allows any value, so there is nothing to check against`);
  }

  const comparison = compare(spec, schema, expectations, allowConversions);
  const findings = findingsOf(comparison, options.ignore ?? []).filter(
    ({ kind }) => kind !== 'unmapped' || !options.allowUnmapped,
  );
  const rows = findings.map(({ kind, path, message }) => [kind, path, message]);
  if (options.json) console.log(JSON.stringify({ ok: !findings.length, findings }, null, 2));
  else if (rows.length)
    console.log(
      `${table([['Finding', 'Path', 'Detail'], ...rows])}\n\n${counted(rows.length, 'finding')}.`,
    );
  else console.log(`The mapper agrees with ${name}.`);
  process.exitCode = findings.length ? EXIT.findings : EXIT.fine;
}

export function checkCommand(): Command {
  return new Command('check')
    .description('Hold a mapper against a schema of an OpenAPI file')
    .argument('<mapper>', 'file.ts#export, file.mjs#export, or a .json or .yaml template')
    .requiredOption('--spec <file>', 'OpenAPI 3.0, 3.1 or Swagger 2, as JSON or YAML')
    .requiredOption('--schema <name>', 'the schema that the mapper reads')
    .option('--ignore <path...>', 'leave out these source paths, and all under them')
    .option('--allow-unmapped', 'do not report properties that no rule reads')
    .option('--allow-conversions', 'let text stand for a number or a boolean, and the reverse')
    .option('--json', 'print the findings as JSON')
    .addHelpText(
      'after',
      `
Examples:
  remold check src/mappers.ts#toPet --spec openapi.yaml --schema Pet
  remold check pet.json --spec openapi.json --schema Pet --ignore 'tags[*].id' --json`,
    )
    .action(run);
}
