// Generates a Prisma client for each schema of these tests, without the network.
import { execFileSync } from 'node:child_process';
import { readdirSync } from 'node:fs';
import { createRequire } from 'node:module';

const cli = createRequire(import.meta.url).resolve('prisma/build/index.js');
const cwd = new URL('.', import.meta.url);

for (const schema of readdirSync(cwd).filter((file) => file.endsWith('.prisma')))
  execFileSync(process.execPath, [cli, 'generate', '--schema', schema, '--no-hints'], {
    cwd,
    stdio: 'inherit',
    env: {
      ...process.env,
      // No update check and no telemetry.
      CHECKPOINT_DISABLE: '1',
      // Prisma downloads its schema engine unless it is shown one, though `generate` has no use for it.
      PRISMA_SCHEMA_ENGINE_BINARY: process.execPath,
    },
  });
