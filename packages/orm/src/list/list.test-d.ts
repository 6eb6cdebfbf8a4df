import {
  date,
  each,
  extend,
  integer,
  lazy,
  load,
  mapper,
  nullable,
  optional,
  string,
  typed,
  type AsyncMapper,
  type Mapper,
  type Output,
} from '@remold/core';
import { listQuery, pageOf, type CursorQuery, type OffsetQuery } from '@remold/orm';
import { expectTypeOf, test } from 'vitest';

const toPost = mapper({
  id: integer,
  slug: 'url_name',
  createdAt: optional(date),
  author: ['user', nullable({ name: string, team: { name: string } })],
  tags: each({ name: string }),
});

test('names are those of the response', () => {
  listQuery(toPost, {
    filter: ['id', 'slug', 'author.name', 'author.team.name'],
    sort: ['createdAt', 'id'],
    defaultSort: '-createdAt,id',
  });
  // @ts-expect-error a name of the source
  listQuery(toPost, { filter: ['id', 'url_name'] });
  // @ts-expect-error misspelt
  listQuery(toPost, { sort: ['author.nmae'] });
  // @ts-expect-error an object
  listQuery(toPost, { filter: ['author'] });
  // @ts-expect-error through a list
  listQuery(toPost, { filter: ['tags.name'] });
  // @ts-expect-error inside a date
  listQuery(toPost, { filter: ['createdAt.getTime'] });
  // @ts-expect-error not in sort
  listQuery(toPost, { sort: ['id'], defaultSort: '-slug' });
});

test('a model may be recursive', () => {
  interface Folder {
    name: string;
    parent?: Folder;
  }
  const toFolder: Mapper<Folder> = mapper({ name: string, parent: optional(lazy(() => toFolder)) });
  listQuery(toFolder, { filter: ['parent.parent.name'] });
});

test('the result follows the kind of paging, and can be extended', () => {
  const postList = listQuery(toPost);
  expectTypeOf(postList({})).toEqualTypeOf<CursorQuery>();
  expectTypeOf(listQuery(toPost, { paging: 'offset' })({})).toEqualTypeOf<OffsetQuery>();
  const extended = extend(postList, { q: string })({});
  expectTypeOf(extended.q).toEqualTypeOf<string>();
  expectTypeOf(extended).toExtend<CursorQuery>();
});

test('a page has the model of its items', () => {
  type Post = Output<typeof toPost>;
  expectTypeOf(pageOf(toPost)({})).toEqualTypeOf<{
    items: Post[];
    nextCursor?: string | null;
    total?: number;
  }>();
  expectTypeOf(pageOf(toPost, { paging: 'offset' })({})).toEqualTypeOf<{
    items: Post[];
    total: number;
  }>();
});

test('a page checks the rows of a strict mapper, and needs its context', () => {
  const toPage = pageOf(typed.strict<{ id: number }>().mapper({ id: integer }));
  toPage({ items: [{ id: 1 }], nextCursor: null });
  toPage({ items: [{ id: 1 }], total: 1 });
  // @ts-expect-error the row has no id
  toPage({ items: [{ key: 1 }], total: 1 });
  // @ts-expect-error neither kind
  toPage({ items: [] });

  const forViewer = pageOf(
    typed.strict<{ id: number }>().context<{ role: string }>().mapper({ id: integer }),
  );
  forViewer.withContext({ role: 'admin' })({ items: [], total: 0 });
  // @ts-expect-error [strict only] no context
  forViewer({ items: [], total: 0 });
});

test('a page of an async mapper is async', () => {
  const names = load(async (ids: number[]) => new Map(ids.map((id) => [id, 'a'])));
  const toPage = pageOf(mapper({ name: ['id', integer, names] }));
  expectTypeOf(toPage).toExtend<AsyncMapper<{ items: { name: string }[] }>>();
  // @ts-expect-error it must be called through .async
  toPage({});
});
