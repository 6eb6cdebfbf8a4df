import { integer, load, mapper, narrow, string, visibleIf } from '@remold/core';
import { toJsonSchema } from '@remold/core/contract';
import { pageOf } from '@remold/orm';
import { expect, test } from 'vitest';
import { isPage } from './page-of';

const toPost = mapper(
  { id: integer, note: visibleIf((_, viewer) => viewer === 'admin', string) },
  { name: 'Post' },
);
const items = [{ id: 1, note: 'a', hash: 'x' }];

test('maps either kind of page, with its context', () => {
  const toPage = pageOf(toPost);
  expect(toPage({ items, nextCursor: null, more: 1 })).toStrictEqual({
    items: [{ id: 1 }],
    nextCursor: null,
  });
  expect(toPage.withContext('admin')({ items, total: 9 })).toStrictEqual({
    items: [{ id: 1, note: 'a' }],
    total: 9,
  });
});

test('loads for all items at once', async () => {
  const calls = [];
  const names = load(async (ids) => (calls.push(ids), new Map(ids.map((id) => [id, `n${id}`]))));
  const page = await pageOf(mapper({ name: ['id', names] })).async({
    items: [{ id: 1 }, { id: 2 }],
    total: 2,
  });
  expect(page.items).toEqual([{ name: 'n1' }, { name: 'n2' }]);
  expect(calls).toEqual([[1, 2]]);
});

test.each([
  [undefined, 'PostPage', ['items']],
  ['cursor', 'PostCursorPage', ['items', 'nextCursor']],
  ['offset', 'PostOffsetPage', ['items', 'total']],
])('with paging %s, the schema is %s', (paging, title, required) => {
  expect(toJsonSchema(pageOf(toPost, { paging }))).toMatchObject({ title, required });
});

test('a page is told from a row that looks like one, however it is narrowed', () => {
  const toPage = pageOf(toPost);
  expect(isPage(narrow(toPage.withContext('admin'), { fields: 'nextCursor' }))).toBe(true);
  expect(isPage(narrow(toPage, { fields: 'items.id', maxRecords: 5 }))).toBe(true);
  expect(isPage(mapper({ items: toPost.many, total: integer }))).toBe(false);
});
