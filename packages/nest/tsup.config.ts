import { published } from '../../tsup.base';

export default {
  ...published,
  entry: { index: 'src/index.ts', 'class-validator': 'src/class-validator/index.ts' },
};
