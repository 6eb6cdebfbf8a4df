import { mergeConfig } from 'vitest/config';
import base from '../vitest.base.ts';

const projectFor = (engine: string) =>
  mergeConfig(base, {
    test: {
      name: engine,
      env: { ENGINE: engine },
      setupFiles: '../packages/core/src/mapper/test/use-engine.ts',
      typecheck: { enabled: false },
    },
  });

export default { test: { projects: [projectFor('compiled'), projectFor('closures')] } };
