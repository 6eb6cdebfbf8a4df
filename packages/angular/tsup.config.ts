import { published } from '../../tsup.base';

export default {
  ...published,
  entry: { index: 'src/index.ts', client: 'src/client/index.ts', signals: 'src/signals/index.ts' },
};
