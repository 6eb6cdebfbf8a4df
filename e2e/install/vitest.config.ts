import { defineConfig } from 'vitest/config';

// No aliases to the source here: these tests see only what npm installs.
export default defineConfig({
  test: { globalSetup: './pack.ts', testTimeout: 300_000, hookTimeout: 600_000, maxWorkers: 2 },
});
