import { configDefaults, mergeConfig } from 'vitest/config';
import base from '../vitest.base.ts';

const projectFor = (engine: string, exclude: string[] = []) =>
  mergeConfig(base, {
    test: {
      name: engine,
      exclude: [...configDefaults.exclude, ...exclude],
      env: { ENGINE: engine },
      setupFiles: '../packages/core/src/mapper/test/use-engine.ts',
      typecheck: { enabled: false },
    },
  });

// Paging is done in SQL, so one engine is enough for it.
const PAGING = ['**/typeorm-page/**', '**/find-page.test.ts', '**/paging-law.test.ts'];

export default { test: { projects: [projectFor('compiled'), projectFor('closures', PAGING)] } };
