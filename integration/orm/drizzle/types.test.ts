import { spawnSync } from 'node:child_process';
import { createRequire } from 'node:module';
import { expect, test } from 'vitest';

const tsc = createRequire(import.meta.url).resolve('typescript/bin/tsc');

// Types are the same under each engine, so one run is enough.
test.runIf(process.env.ENGINE === 'compiled')('the type tests of both Drizzles compile', () => {
  const cwd = new URL('.', import.meta.url);
  const { stdout, status } = spawnSync(process.execPath, [tsc], { cwd, encoding: 'utf8' });
  expect({ stdout, status }).toEqual({ stdout: '', status: 0 });
});
