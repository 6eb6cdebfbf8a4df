import { configDefaults, mergeConfig } from 'vitest/config';
import base from '../../vitest.base.ts';

// These do not depend on the engine, and are slow.
const once = ['src/types/**', 'src/bundle.test.ts', 'src/engines/codegen/**'];

// These are async already, or test single converters and other tools, which that engine does not run itself.
const notBehaviour = [
  'src/{contract,helpers}/**',
  'src/engines/async/**',
  'src/mapper/async/**',
  'src/steps/combinators/{awaited,load}/**',
  'src/steps/converters/{date,number,convert}/**',
];

const projectFor = (engine: string, extra: object) =>
  mergeConfig(base, {
    test: {
      name: engine,
      env: { ENGINE: engine },
      setupFiles: 'src/mapper/test/use-engine.ts',
      ...extra,
    },
  });

export default {
  test: {
    projects: [
      projectFor('compiled', {}),
      projectFor('closures', {
        exclude: [...configDefaults.exclude, ...once],
        typecheck: { enabled: false },
      }),
      projectFor('async', {
        exclude: [...configDefaults.exclude, ...once, ...notBehaviour],
        typecheck: { enabled: false },
      }),
    ],
  },
};
