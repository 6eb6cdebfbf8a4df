import { published } from '../../tsup.base';

export default {
  ...published,
  entry: { index: 'src/index.ts', openapi: 'src/openapi/index.ts' },
};
