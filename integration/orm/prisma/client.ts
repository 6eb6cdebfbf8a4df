// All that depends on the version of Prisma. The install tests replace this file for Prisma 5 and 6.
import { PrismaLibSql } from '@prisma/adapter-libsql';
import { PrismaPg } from '@prisma/adapter-pg';
import type { Pool } from 'pg';

export { PrismaClient as PostgresClient } from './generated/postgres/client';
export { PrismaClient } from './generated/schema/client';
export { PrismaClient as SqliteClient } from './generated/sqlite/client';

export const adapterFor = (url: string) => new PrismaLibSql({ url, intMode: 'bigint' });
export const adapterForPool = (pool: Pool) => new PrismaPg(pool);
