import { readFileSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import { defineConfig } from 'vitest/config';

export const fromRoot = (path: string): string => fileURLToPath(new URL(path, import.meta.url));

const { paths } = JSON.parse(readFileSync(fromRoot('tsconfig.base.json'), 'utf8'))
  .compilerOptions as { paths: Record<string, [string]> };

export default defineConfig({
  resolve: {
    // Tests import the packages by their public names and get the source, so they need no build.
    alias: Object.entries(paths).map(([name, [file]]) => ({
      find: new RegExp(`^${name}$`),
      replacement: fromRoot(file),
    })),
  },
  test: {
    // Loading the core and the frameworks again for each file costs more than most tests do.
    // So files share their modules and globals, and a test must undo what it changes.
    isolate: false,
    // The default leaves one core idle, which is half of a small machine.
    maxWorkers: '100%',
    silent: 'passed-only',
    execArgv: [
      // Property tests and the compiler make much garbage, and this saves a tenth of their time.
      '--max-semi-space-size=128',
      // Tests cause these on purpose, and can still listen for them.
      '--disable-warning=REMOLD_OPENAPI',
      '--disable-warning=REMOLD_SCOPE',
      '--disable-warning=REMOLD_UNDOCUMENTED_LIST',
      '--disable-warning=REMOLD_UNMAPPED',
    ],
    testTimeout: 60_000,
    hookTimeout: 60_000,
    typecheck: { enabled: true },
  },
});
