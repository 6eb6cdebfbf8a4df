import { each, integer, mapper, narrow, nullable, string, typed } from '@remold/core';
import { MapResponse } from '@remold/nest';
import { selectFor, type ModelName } from '@remold/orm/prisma';
import { expectTypeOf } from 'vitest';
import { extend, type Client } from './database';
import type { Prisma, PrismaClient } from './generated/schema/client';

declare const prisma: Client;
declare const bare: PrismaClient;
declare const tx: Prisma.TransactionClient;
const extended = extend(prisma);
const where = { hidden: false };

type Names = 'User' | 'Profile' | 'Post' | 'Comment' | 'Label';
expectTypeOf<ModelName<typeof prisma>>().toEqualTypeOf<Names>();
expectTypeOf<ModelName<typeof extended>>().toEqualTypeOf<Names>();
expectTypeOf<ModelName<typeof tx>>().toEqualTypeOf<Names>();

const loose = mapper({ id: integer });
loose.many(await prisma.post.findMany({ where, ...selectFor(prisma, 'Post', loose) }));
// @ts-expect-error The schema writes it with a capital.
selectFor(prisma, 'post', loose);
// @ts-expect-error A model is no client.
selectFor(prisma.post, 'Post', loose);

type Payload = Prisma.PostGetPayload<{ include: { author: true; comments: true; _count: true } }>;
const fromPayload = typed.strict<Payload>().mapper({
  id: integer,
  author: nullable({ first: string }),
  comments: each({ text: string }),
  labels: ['_count.labels', integer],
});
fromPayload.many(await prisma.post.findMany({ where, ...selectFor(prisma, 'Post', fromPayload) }));
fromPayload.many(await bare.post.findMany(selectFor(bare, 'Post', fromPayload)));
fromPayload(await tx.post.findFirstOrThrow({ where, ...selectFor(tx, 'Post', fromPayload) }));
// @ts-expect-error Rows with no relations are not its source.
fromPayload.many(await prisma.post.findMany({ where }));

interface Row {
  id: number;
  title: string;
  author: { first: string } | null;
  comments: readonly { text: string }[];
}
const lenient = typed<Row>().mapper({ id: integer, title: string });
const strict = typed.strict<Row>().mapper({ id: integer, title: string });
const narrowed = narrow(strict, { fields: 'id' });
lenient.many(await prisma.post.findMany({ where, ...selectFor(prisma, 'Post', lenient) }));
narrowed.many(await prisma.post.findMany({ where, ...selectFor(prisma, 'Post', narrowed) }));
const rows = await prisma.post.findMany({ where, ...selectFor(prisma, 'Post', strict) });
strict.many(rows);
expectTypeOf(rows[0]!.author).toEqualTypeOf<{ first: string } | null>();

const wrongType = typed.strict<{ id: string }>().mapper({ id: string });
// @ts-expect-error The column is a number.
wrongType.many(await prisma.post.findMany(selectFor(prisma, 'Post', wrongType)));

const greeted = typed.strict<{ greeting: string }>().mapper({ greeting: string });
greeted.many(await extended.user.findMany(selectFor(extended, 'User', greeted)));
await extended.$transaction(async (tx) =>
  greeted.many(await tx.user.findMany(selectFor(tx, 'User', greeted))),
);
// @ts-expect-error Only the extended client has that field.
greeted.many(await prisma.user.findMany(selectFor(prisma, 'User', greeted)));
const byline = typed
  .strict<{ author: { fullName: string } | null }>()
  .mapper({ author: nullable({ fullName: string }) });
byline.many(await extended.post.findMany({ where, ...selectFor(extended, 'Post', byline) }));

interface Thread {
  id: number;
  replies: Thread[];
}
const thread = typed.strict<Thread>().mapper({ id: integer });
thread.many(await prisma.comment.findMany(selectFor(prisma, 'Comment', thread, { depth: 2 })));

export class Posts {
  @MapResponse(fromPayload)
  list() {
    return prisma.post.findMany({ where, ...selectFor(prisma, 'Post', fromPayload) });
  }

  @MapResponse(strict)
  one() {
    return prisma.post.findFirstOrThrow({ where, ...selectFor(prisma, 'Post', strict) });
  }

  // @ts-expect-error These rows were selected for another mapper.
  @MapResponse(fromPayload)
  other() {
    return prisma.post.findMany({ where, ...selectFor(prisma, 'Post', strict) });
  }
}
