import { build } from 'esbuild';
import { expect, test } from 'vitest';

async function bundle(names) {
  const { outputFiles } = await build({
    stdin: {
      contents: `export { mapWith } from './index'; export ${names} from '@remold/core';`,
      resolveDir: import.meta.dirname,
    },
    alias: {
      '@remold/core': `${import.meta.dirname}/../../core/src/index.ts`,
      '@remold/core/adapter': `${import.meta.dirname}/../../core/src/adapter/index.ts`,
    },
    bundle: true,
    write: false,
    external: ['rxjs'],
    format: 'esm',
  });
  return outputFiles[0].text;
}

test('the async engine is bundled only with an async step', async () => {
  const [plain, withLoad] = await Promise.all([bundle('{ mapper }'), bundle('{ mapper, load }')]);
  expect(withLoad).toContain('Scheduler');
  expect(plain).not.toContain('Scheduler');
});
