import { readFileSync } from 'node:fs';
import { Command, CommanderError } from 'commander';
import { auditCommand } from './audit/command';
import { checkCommand } from './check/command';
import { generateCommand } from './generate/command';
import { mapCommand } from './map/command';
import { migrateCommand } from './migrate/command';
import { CannotRun, EXIT } from './terminal/exit';

const manifest = readFileSync(new URL('../package.json', import.meta.url), 'utf8');
const { version, description } = JSON.parse(manifest) as { version: string; description: string };

const program = new Command('remold')
  .description(description)
  .version(version)
  .showHelpAfterError('Add --help for the usage.')
  .exitOverride();

const commands = [mapCommand, auditCommand, generateCommand, checkCommand, migrateCommand];
for (const command of commands) {
  program.addCommand(command().copyInheritedSettings(program));
}

program.addHelpText(
  'after',
  `
A <mapper> is file.ts#export, file.mjs#export, or a .json or .yaml template.
Exit status: 0 fine, 1 findings or rejected records, 2 could not run.`,
);

try {
  await program.parseAsync();
} catch (error) {
  // Commander has already printed its error or help text.
  const isCommander = error instanceof CommanderError;
  if (!isCommander) console.error(error instanceof CannotRun ? `remold: ${error.message}` : error);
  process.exitCode = isCommander && !error.exitCode ? EXIT.fine : EXIT.cannotRun;
}
