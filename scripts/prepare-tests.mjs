// Installs and builds what `npm test` needs. A step's output is shown only if the step fails.
import { exec } from 'node:child_process';
import { promisify } from 'node:util';
import './ensure-installed.mjs';

async function run(command, cwd) {
  try {
    await promisify(exec)(command, { cwd, maxBuffer: Infinity });
  } catch ({ stdout, stderr }) {
    console.error(`"${command}" failed in ${cwd}:\n${stdout}${stderr}`);
    process.exitCode = 1;
  }
}

await Promise.all([
  // The command line's tests run the built command.
  run('npx nx run @remold/cli:build --output-style=static', '.'),
  run('node ../scripts/ensure-installed.mjs && node orm/prisma/generate.mjs', 'integration'),
  run('node ../scripts/ensure-installed.mjs', 'conformance'),
]);
