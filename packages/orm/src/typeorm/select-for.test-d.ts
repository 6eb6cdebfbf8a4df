import { each, integer, narrow, string, typed, type AnyStep } from '@remold/core';
import { selectFor } from '@remold/orm/typeorm';
import type { Repository } from 'typeorm';
import { expectTypeOf, test } from 'vitest';

interface Post {
  id: number;
  title: string;
  replies: Post[];
}

declare const posts: Repository<Post>;
declare const active: AnyStep;
const toPost = typed.strict<Post>().mapper({ id: integer, replies: each({ title: string }) });

test('the rows are input of the mapper', async () => {
  const rows = await posts.find({ where: { id: 1 }, take: 20, ...selectFor(posts, toPost) });
  expectTypeOf(rows).toEqualTypeOf<Post[]>();
  expectTypeOf(toPost.many(rows)).toEqualTypeOf<{ id: number; replies: { title: string }[] }[]>();
});

test('the mapper may be chosen at run time', () => {
  expectTypeOf(posts.findOne(selectFor(posts, active))).toEqualTypeOf<Promise<Post | null>>();
  selectFor(posts, narrow(toPost, { fields: 'id' }));
});

test('the options are checked', () => {
  selectFor(posts, toPost, { order: { replies: { id: 'ASC' } }, depth: 2, at: 'items' });
  // @ts-expect-error There is no such column.
  selectFor(posts, toPost, { order: { titel: 'ASC' } });
  // @ts-expect-error The first argument must be a repository.
  selectFor('Post', toPost);
});
