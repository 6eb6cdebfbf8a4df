import { defineConfig } from 'tsup';
import { library } from '../../tsup.base';

export default defineConfig({
  ...library,
  entry: {
    index: 'src/index.ts',
    adapter: 'src/adapter/index.ts',
    compat: 'src/compat/index.ts',
    helpers: 'src/helpers/index.ts',
  },
  platform: 'neutral',
  splitting: true,
});
