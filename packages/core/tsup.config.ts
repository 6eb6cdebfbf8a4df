import { resolve } from 'node:path';
import { defineConfig, type Options } from 'tsup';
import { published } from '../../tsup.base';

const core: Options = {
  ...published,
  entry: {
    index: 'src/index.ts',
    adapter: 'src/adapter/index.ts',
    compat: 'src/compat/index.ts',
    contract: 'src/contract/index.ts',
    helpers: 'src/helpers/index.ts',
    json: 'src/stringify/index.ts',
  },
  platform: 'neutral',
  splitting: true,
};

const withoutGenerator: NonNullable<Options['esbuildPlugins']>[number] = {
  name: 'without-generator',
  setup(build) {
    build.onResolve({ filter: /\/(codegen|generate)\/compile$/ }, () => ({
      path: resolve('src/engines/codegen/compile-nothing.ts'),
    }));
  },
};

// Both builds run at once, so neither may clean the other's folder.
export default defineConfig([
  { ...core, clean: ['!browser/**'] },
  { ...core, outDir: 'dist/browser', dts: false, esbuildPlugins: [withoutGenerator] },
]);
