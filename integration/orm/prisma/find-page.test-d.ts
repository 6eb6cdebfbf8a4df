import { integer, mapper, string, typed } from '@remold/core';
import { listQuery, pageOf } from '@remold/orm';
import { findPage } from '@remold/orm/prisma';
import { expectTypeOf } from 'vitest';
import { extend, type Client } from './database';
import type { Post, Prisma } from './generated/schema/client';

declare const prisma: Client;
declare const tx: Prisma.TransactionClient;
declare const where: Prisma.PostWhereInput;

const toPost = typed<Post>().mapper({ id: integer, title: string });
const query = listQuery(toPost, { sort: ['title'] })({});
const numbered = listQuery(toPost, { sort: ['title'], paging: 'offset' })({});

const page = await findPage(prisma, 'Post', toPost, query, { where });
expectTypeOf(page.nextCursor).toEqualTypeOf<string | null>();
expectTypeOf(page.items[0]!.title).toEqualTypeOf<string>();
pageOf(toPost)(page);
pageOf(toPost)(await findPage(tx, 'Post', pageOf(toPost), query, { where: { hidden: false } }));
expectTypeOf(
  (await findPage(extend(prisma), 'Post', toPost, numbered, { where })).total,
).toEqualTypeOf<number>();

const loose = mapper({ id: integer });
pageOf(loose)(await findPage(prisma, 'Post', loose, query));

// @ts-expect-error A post has no such column.
await findPage(prisma, 'Post', toPost, query, { where: { first: 'Ada' } });
// @ts-expect-error The column is a boolean.
await findPage(extend(prisma), 'Post', toPost, query, { where: { hidden: 'no' } });
// @ts-expect-error The query decides the order.
await findPage(prisma, 'Post', toPost, query, { orderBy: { id: 'asc' } });
// @ts-expect-error The schema writes it with a capital.
await findPage(prisma, 'post', toPost, query);
