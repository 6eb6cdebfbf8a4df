import { Command, Option } from 'commander';
import { loadMapper } from '../loading/load-mapper';
import { loadSpec } from '../spec/load-spec';
import { resolve, type Side } from '../spec/model';
import { CannotRun, EXIT } from '../terminal/exit';
import { compare } from './compare';
import { expectationsOf } from './expected';
import { findingsOf } from './findings';
import { SIDES } from './one-way';
import { printResult } from './print-result';

interface Options {
  readonly spec: string;
  readonly schema: string;
  readonly side?: Side;
  readonly ignore?: string[];
  readonly allowUnmapped?: boolean;
  readonly allowConversions?: boolean;
  readonly failUnchecked?: boolean;
  readonly json?: boolean;
}

async function run(reference: string, options: Options): Promise<void> {
  const { schema: name, side, allowConversions = false } = options;
  const expectations = expectationsOf(await loadMapper(reference));
  if (expectations.formsOf(expectations.root).some((form) => !form.type)) {
    throw new CannotRun(
      `${reference} has no rules to check, as it is a function or takes any value. Use remold audit.`,
    );
  }
  const spec = await loadSpec(options.spec, { schemas: [name] });
  for (const { place, message } of spec.warnings) console.error(`warning: ${place}: ${message}`);

  const schema = spec.schemas.get(name)!;
  if (resolve(spec, schema).kind === 'unknown') {
    throw new CannotRun(`${name} allows any value, so there is nothing to check against`);
  }

  const comparison = compare(spec, schema, expectations, { converts: allowConversions, side });
  const all = findingsOf(comparison, options.ignore ?? []);
  const findings = all.filter(
    ({ kind }) => kind !== 'unchecked' && (kind !== 'unmapped' || !options.allowUnmapped),
  );
  const unchecked = all
    .filter(({ kind }) => kind === 'unchecked')
    .map(({ path, message }) => ({ path, message }));
  const ok = !findings.length && !(options.failUnchecked && unchecked.length);
  const result = { ok, findings, unchecked };
  if (options.json) console.log(JSON.stringify(result, null, 2));
  else printResult(result, name);
  process.exitCode = ok ? EXIT.fine : EXIT.findings;
}

export function checkCommand(): Command {
  return new Command('check')
    .description('Hold a mapper against a schema of an OpenAPI file')
    .argument('<mapper>', 'file.ts#export, file.mjs#export, or a .json or .yaml template')
    .requiredOption('--spec <file>', 'OpenAPI 3.0, 3.1 or Swagger 2, as JSON or YAML')
    .requiredOption('--schema <name>', 'the schema that the mapper reads')
    .addOption(
      new Option(
        '--side <side>',
        'report a readOnly value in a request, or a writeOnly one in a response',
      ).choices(SIDES),
    )
    .option('--ignore <path...>', 'leave out these source paths, and all under them')
    .option('--allow-unmapped', 'do not report properties that no rule reads')
    .option('--allow-conversions', 'let text stand for a number or a boolean, and the reverse')
    .option('--fail-unchecked', 'exit with 1 if a path could not be compared')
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
