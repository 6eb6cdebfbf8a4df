// No ORM is installed here. These entries must still compile, load, and say what they need.
import { integer, mapper } from '@remold/core';
import { selectFor as forDrizzle } from '@remold/orm/drizzle';
import { selectFor as forPrisma } from '@remold/orm/prisma';

const toUser = mapper({ id: integer });
const noOrm = {} as never;

function refusalOf(select: () => unknown): string | undefined {
  try {
    select();
    return undefined;
  } catch (error) {
    return String(error);
  }
}

console.log(
  JSON.stringify({
    drizzle: refusalOf(() => forDrizzle(noOrm, 'users' as never, toUser)),
    prisma: refusalOf(() => forPrisma(noOrm, 'User' as never, toUser)),
  }),
);
