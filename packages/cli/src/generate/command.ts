import { mkdir, readFile, writeFile } from 'node:fs/promises';
import { dirname, resolve } from 'node:path';
import { Command, Option } from 'commander';
import { fileError } from '../files/file-error';
import { CannotRun, EXIT } from '../terminal/exit';

interface Options {
  schema?: string[];
  operation?: string[];
  tag?: string[];
  limits?: boolean;
  openEnums?: boolean;
  client?: string;
  strict?: boolean;
  output?: string;
  check?: boolean;
}

const EXAMPLES = `
Examples:
  remold generate openapi.yaml -o src/api.ts
  remold generate openapi.yaml --client fetch -o src/api.ts
  remold generate openapi.yaml --schema Pet Order -o src/api.ts
  remold generate openapi.yaml --tag pets --operation "GET /orders" -o src/api.ts
  remold generate openapi.yaml -o src/api.ts --check`;

async function check(path: string, code: string): Promise<void> {
  const found = await readFile(path, 'utf8').catch((error: NodeJS.ErrnoException) => {
    if (error.code !== 'ENOENT') throw fileError(error, 'read', path);
  });
  // Git may have changed the line endings.
  const clean = (text: string): string => text.replace(/^\uFEFF|\r(?=\n)/g, '');
  if (found !== undefined && clean(found) === clean(code)) return;
  const fault = found === undefined ? 'does not exist' : 'is out of date';
  console.error(`${path} ${fault}. Run the command without --check to write it.`);
  process.exitCode = EXIT.findings;
}

async function write(path: string, code: string): Promise<void> {
  try {
    await mkdir(dirname(path), { recursive: true });
    await writeFile(path, code);
  } catch (error) {
    throw fileError(error, 'write', path);
  }
}

function print(code: string): void {
  process.stdout.on('error', (error: NodeJS.ErrnoException) => {
    // EPIPE means that the consumer, such as `head`, has closed the pipe.
    if (error.code !== 'EPIPE') throw error;
  });
  process.stdout.write(code);
}

async function run(spec: string, options: Options): Promise<void> {
  const { schema: schemas, operation: operations, tag: tags, output, check: checks } = options;
  if (checks && !output) throw new CannotRun('--check needs the file to compare: add -o <file>');
  if (options.strict && !options.client) {
    throw new CannotRun('--strict is for a client: add --client fetch or --client angular');
  }
  if (options.client && schemas && !operations && !tags) {
    throw new CannotRun(
      '--schema alone selects no operation for --client: add --tag or --operation',
    );
  }
  if (output && resolve(output) === resolve(spec)) {
    throw new CannotRun(`${output} is the spec itself: give -o another file`);
  }
  const { generate } = await import('./generate');
  const { code, warnings } = await generate(spec, { ...options, schemas, operations, tags });
  for (const { place, message } of warnings) {
    console.error(`warning: ${place}: ${message}`.replace(/\p{Cc}/gu, ' '));
  }
  if (!output) print(code);
  else await (checks ? check : write)(output, code);
}

export function generateCommand(): Command {
  return new Command('generate')
    .summary('write types, mappers and clients from an OpenAPI file')
    .description(
      'Write a camelCase type and a to<Name> mapper for each schema of an OpenAPI file, and for the response, body, query and path parameters of each operation.',
    )
    .argument('<spec>', 'OpenAPI 3.0, 3.1 or Swagger 2, as JSON or YAML')
    .addOption(
      new Option('--client <kind>', 'also write a call for each operation').choices([
        'fetch',
        'angular',
      ]),
    )
    .option('--strict', 'fail on a response that does not fit, instead of reporting it')
    .option('--schema <name...>', 'only these schemas, and those that they refer to')
    .option('--operation <id...>', 'only these operations, by their id or as "GET /pets"')
    .option('--tag <name...>', 'only the operations with one of these tags')
    .option('--limits', 'check lengths, ranges and patterns in responses too')
    .option('--open-enums', 'let a response have an enum member that the spec does not list')
    .option('-o, --output <file>', 'the TypeScript file to write (default: standard output)')
    .option('--check', 'write nothing, and fail if the file is out of date')
    .addHelpText('after', EXAMPLES)
    .action(run);
}
