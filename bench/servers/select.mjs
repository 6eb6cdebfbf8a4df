// Express is not a dependency of the benchmark: this file and @remold/express share the workspace's copy.
import { once } from 'node:events';
import { integer, mapper, string } from '@remold/core';
import { mapResponse } from '@remold/express';
import { selectFor } from '@remold/orm/drizzle';
import express from 'express';
import { articleDatabase } from '../data/articles.mjs';

const toAuthor = mapper({ id: integer, name: string });
const toArticle = mapper({ id: integer, title: string, author: toAuthor });

const selections = {
  remold: (db) => selectFor(db, 'articles', toArticle),
  'hand-tuned': () => ({
    columns: { id: true, title: true },
    with: { author: { columns: { id: true, name: true } } },
  }),
  whole: () => ({ with: { author: true } }),
};

/** Serves a route for each selection, all with one mapper and one database, and gives the address. */
export async function serve({ limit }) {
  const db = await articleDatabase();
  const orderBy = ({ id }) => id;
  const app = express();
  for (const [id, select] of Object.entries(selections)) {
    app.get(`/${id}`, mapResponse(toArticle), async (_, res) => {
      res.json(await db.query.articles.findMany({ orderBy, limit, ...select(db) }));
    });
  }
  const server = app.listen(0, '127.0.0.1');
  await once(server, 'listening');
  return `http://127.0.0.1:${server.address().port}`;
}
