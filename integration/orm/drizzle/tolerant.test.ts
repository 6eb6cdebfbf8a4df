import { each, mapper, narrow, string, tolerant } from '@remold/core';
import { selectFor } from '@remold/orm/drizzle';
import { describe, expect, test } from 'vitest';
import { databases } from './databases';

const toStrictPost = mapper({
  title: string,
  editor: ['editor.name', string.with({ max: 1 })],
  comments: each({ body: string }),
});

describe.each(Object.entries(databases))('a tolerant mapper with Drizzle %s', (_, db) => {
  const reports = [];
  const toPost = tolerant(toStrictPost, {
    onIssue: ({ action, issue }) => reports.push(`${action} ${issue.path.join('.')}`),
  });
  const rowsFor = (step) =>
    db.query.posts.findMany({ orderBy: ({ id }) => id, ...selectFor(db, 'posts', step) });

  test('selects what the plain mapper does, and survives the NULLs', async () => {
    const rows = await rowsFor(toPost);
    expect(rows).toEqual(await rowsFor(toStrictPost));
    expect(toPost.many(rows)).toEqual([
      { title: 'One', editor: 'Bo', comments: [{ body: 'Good' }] },
    ]);
    expect(reports.splice(0)).toEqual([
      'kept 0.editor',
      'dropped 0.comments.1.body',
      'dropped 1.editor',
    ]);
  });

  test('neither fetches nor reports a field that narrow left out', async () => {
    const toTitle = narrow(toPost, { fields: 'title' });
    const rows = await rowsFor(toTitle);
    expect(rows).toEqual([{ title: 'One' }, { title: 'Two' }]);
    expect(toTitle.many(rows)).toEqual(rows);
    expect(reports).toEqual([]);
  });
});
