import { readFileSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import { defineConfig } from 'vitest/config';

const fromRoot = (path: string): string => fileURLToPath(new URL(path, import.meta.url));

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
  test: { testTimeout: 60_000, hookTimeout: 60_000, typecheck: { enabled: true } },
});
