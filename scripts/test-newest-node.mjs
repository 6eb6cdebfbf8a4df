// Runs the tests whose outcome can depend on the runtime, on the newest Node. Arguments go to Vitest.
import { spawnSync } from 'node:child_process';
import { delimiter, dirname } from 'node:path';
import { newestNode } from './newest-node.mjs';

const PROJECTS = [
  'packages/core:*',
  'packages/angular',
  'packages/express',
  'packages/nest',
  'packages/orm',
  'packages/rxjs',
  'apps/*',
  'conformance',
];

// These test the compiler or the bundler, and are slow.
const EXCLUDED = ['src/types/**', 'src/bundle.test.ts', 'src/compiler-messages.test.ts'];

const node = newestNode();
const { status } = spawnSync(
  node,
  [
    'node_modules/vitest/vitest.mjs',
    'run',
    ...PROJECTS.map((name) => `--project=${name}`),
    ...EXCLUDED.map((pattern) => `--exclude=${pattern}`),
    ...process.argv.slice(2),
  ],
  // Programs that the tests start must find the same Node.
  { stdio: 'inherit', env: { ...process.env, PATH: dirname(node) + delimiter + process.env.PATH } },
);
process.exitCode = status ?? 1;
