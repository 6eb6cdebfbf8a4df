// All that depends on the version of Prisma. The install tests replace this file for Prisma 5 and 6.
import { PrismaLibSql } from '@prisma/adapter-libsql';

export { PrismaClient } from './generated/client';

export const adapterFor = (url: string) => new PrismaLibSql({ url });
