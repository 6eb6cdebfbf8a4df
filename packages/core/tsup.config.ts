import { resolve } from 'node:path';
import { defineConfig, type Options } from 'tsup';
import { published } from '../../tsup.base';

// esbuild imports each chunk that an entry reaches, in case it has side effects. The core has none,
// and a bundler that reads `sideEffects: false` warns as it drops such an import.
const withoutBareImports: NonNullable<Options['plugins']>[number] = {
  name: 'without-bare-imports',
  renderChunk: (code) => ({ code: code.replace(/^import "\.\/chunk-\w+\.js";\n/gm, '') }),
};

const core: Options = {
  ...published,
  entry: {
    index: 'src/index.ts',
    adapter: 'src/adapter/index.ts',
    client: 'src/client/index.ts',
    compat: 'src/compat/index.ts',
    contract: 'src/contract/index.ts',
    helpers: 'src/helpers/index.ts',
    json: 'src/stringify/index.ts',
  },
  platform: 'neutral',
  splitting: true,
  plugins: [withoutBareImports],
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
