import { Command } from 'commander';
import type { PipeOptions } from './model';

interface Options extends Partial<PipeOptions> {
  write?: boolean;
  test?: boolean;
  json?: boolean;
}

const NOTES = `
The last five flags state the options of a ValidationPipe that cannot be found or read.

Examples:
  remold migrate src
  remold migrate src/users --write --test
  remold migrate src --whitelist --transform --json`;

async function run(paths: string[], { write, test, json, ...flags }: Options): Promise<void> {
  const {
    transform = false,
    whitelist = false,
    forbidNonWhitelisted = false,
    implicitConversion = false,
  } = flags;
  const pipe = Object.keys(flags).length
    ? { transform, whitelist, forbidNonWhitelisted, implicitConversion }
    : undefined;
  const { migrate } = await import('./migrate');
  console.log(await migrate(paths, { pipe, write, test, json }));
}

export function migrateCommand(): Command {
  return new Command('migrate')
    .summary("turn a Nest app's request DTO classes into mappers")
    .description(
      'Turn each request DTO class into a mapper and a type, and its parameters into @MapBody, @MapQuery and @MapParam. Prints a diff, and a report of the classes that stay.',
    )
    .argument('<path...>', 'the files or folders whose classes to convert')
    .option('--write', 'change the files instead of printing a diff')
    .option('--test', 'also write a test that compares each old class with its mapper')
    .option('--json', 'print the report and the diff as JSON')
    .option('--transform', 'the pipe has transform: true')
    .option('--no-transform', 'it has not; alone, this states a pipe with no options')
    .option('--whitelist', 'the pipe has whitelist: true')
    .option('--forbid-non-whitelisted', 'the pipe has forbidNonWhitelisted: true')
    .option('--implicit-conversion', 'the pipe has enableImplicitConversion: true')
    .addHelpText('after', NOTES)
    .action(run);
}
