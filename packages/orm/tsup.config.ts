import { published } from '../../tsup.base';

export default {
  ...published,
  entry: {
    index: 'src/index.ts',
    drizzle: 'src/drizzle/index.ts',
    prisma: 'src/prisma/index.ts',
    typeorm: 'src/typeorm/index.ts',
  },
};
