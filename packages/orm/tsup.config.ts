import { published } from '../../tsup.base';

export default {
  ...published,
  entry: {
    drizzle: 'src/drizzle/index.ts',
    prisma: 'src/prisma/index.ts',
    typeorm: 'src/typeorm/index.ts',
  },
};
