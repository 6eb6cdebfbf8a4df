import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { adapterFor, PrismaClient } from './client';

const STATEMENTS = [
  'create table users (id integer primary key, first text, last text, password_hash text)',
  'create table Profile (userId integer primary key, bio text)',
  `create table Post (id integer primary key, title text, body text, hidden boolean,
    createdAt datetime, meta jsonb, authorId integer)`,
  'create table Comment (id integer primary key, text text, postId integer, parentId integer)',
  'create table Label (postId integer, name text, note text, kind text, primary key (postId, name))',
  `insert into users values (1, 'Ada', 'King', 'x1'), (2, 'Alan', 'Turing', 'x22'), (3, 'No', 'Posts', 'x')`,
  `insert into Profile values (1, 'Counts'), (3, null)`,
  `insert into Post values
    (1, 'One', 'Long', 0, '2024-01-01T00:00:00Z', '{"seo":{"slug":"one"},"tags":["a"]}', 1),
    (2, 'Second', 'Longer', 1, '2024-02-01T00:00:00Z', '{"tags":[]}', 1),
    (3, 'Third', '', 0, '2024-03-01T00:00:00Z', null, 2),
    (4, 'Orphan', 'Text', 1, '2024-04-01T00:00:00Z', '{"seo":null}', null)`,
  `insert into Comment values (1, 'Top', 1, null), (2, 'Reply', 1, 1), (3, 'Deeper', 1, 2), (4, 'Lone', 3, null)`,
  `insert into Label values (1, 'a', '', 'topic'), (1, 'b', 'Why', 'flag')`,
];

/** A filled SQLite database in a file, since a transaction opens a connection of its own. */
export async function openDatabase() {
  const folder = mkdtempSync(join(tmpdir(), 'remold-prisma-'));
  const adapter = adapterFor(`file:${join(folder, 'test.db')}`);
  const prisma = new PrismaClient({
    adapter,
    omit: { user: { passwordHash: true } },
    log: [{ emit: 'event', level: 'query' }],
  });
  const unguarded = new PrismaClient({ adapter });
  for (const statement of STATEMENTS) await prisma.$executeRawUnsafe(statement);

  const queries: string[] = [];
  prisma.$on('query', ({ query }) => queries.push(query));
  const close = async () => {
    await Promise.all([prisma.$disconnect(), unguarded.$disconnect()]);
    rmSync(folder, { recursive: true });
  };
  return { prisma, unguarded, queries, close };
}

export type Client = Awaited<ReturnType<typeof openDatabase>>['prisma'];

/** `greeting` needs another computed field, `kind` needs nothing, and `hashLength` a hidden column. */
export const extend = (prisma: Client) =>
  prisma
    .$extends({
      result: {
        user: {
          fullName: {
            needs: { first: true, last: true },
            compute: (user) => `${user.first} ${user.last}`,
          },
          hashLength: {
            needs: { passwordHash: true },
            compute: (user) => user.passwordHash.length,
          },
          kind: { needs: {}, compute: () => 'user' },
        },
        post: {
          title: {
            needs: { title: true, id: true },
            compute: (post) => `${post.id}. ${post.title}`,
          },
        },
      },
    })
    .$extends({
      result: {
        user: {
          greeting: { needs: { fullName: true }, compute: (user) => `Hi, ${user.fullName}` },
        },
      },
    });
