import { integer, string, typed, type Input, type Output } from '@remold/core';
import { listQuery, pageOf } from '@remold/orm';
import { findPage } from '@remold/orm/typeorm';
import type { Repository } from 'typeorm';
import { expectTypeOf, test } from 'vitest';

interface Post {
  id: number;
  title: string;
  tenantId: number;
}

declare const posts: Repository<Post>;
const toPost = typed.strict<Post>().mapper({ id: integer, title: string });
const toPage = pageOf(toPost);
const byCursor = listQuery(toPost, { sort: ['title'] });
const byOffset = listQuery(toPost, { sort: ['title'], paging: 'offset' });
declare const cursorQuery: Output<typeof byCursor>;
declare const offsetQuery: Output<typeof byOffset>;

test('the page follows the kind of query, and is input of pageOf', async () => {
  const first = await findPage(posts, toPost, cursorQuery);
  const numbered = await findPage(posts, toPage, offsetQuery);
  expectTypeOf(first).toEqualTypeOf<{ items: Post[]; nextCursor: string | null }>();
  expectTypeOf(numbered).toEqualTypeOf<{ items: Post[]; total: number }>();
  expectTypeOf(first).toExtend<Input<typeof toPage>>();
  expectTypeOf(numbered).toExtend<Input<typeof toPage>>();
});

test('the arguments are checked', async () => {
  await findPage(posts, toPost, cursorQuery, { where: [{ tenantId: 1 }, { title: 'a' }] });
  // @ts-expect-error There is no such column.
  await findPage(posts, toPost, cursorQuery, { where: { tenant: 1 } });
  // @ts-expect-error The query must be the result of `listQuery`.
  await findPage(posts, toPost, { size: '20' });
});
