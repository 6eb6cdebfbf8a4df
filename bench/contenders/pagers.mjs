import assert from 'node:assert/strict';
import { performance } from 'node:perf_hooks';
import { date, integer, mapper, string } from '@remold/core';
import { listQuery } from '@remold/orm';
import { findPage } from '@remold/orm/drizzle';
import { desc, sql } from 'drizzle-orm';
import { eventDatabase, events } from '../data/events.mjs';
import { inTurn, summarize } from '../harness/rounds.mjs';

const toEvent = mapper({ id: integer, title: string, createdAt: date });
const eventList = listQuery(toEvent, { sort: ['createdAt'], defaultSort: '-createdAt' });

const columns = { id: events.id, title: events.title, createdAt: events.createdAt };
const newestFirst = [desc(events.createdAt), desc(events.id)];

/** Each `read` accepts the `next` of the page before, or nothing for the first page. */
const pagersOf = (db, size) => [
  {
    label: '`findPage`',
    async read(after) {
      const { items, nextCursor } = await findPage(
        db,
        'events',
        toEvent,
        eventList({ size, after }),
      );
      return { items, next: nextCursor };
    },
  },
  {
    label: 'hand-tuned keyset query',
    async read(after) {
      const rows = await db
        // As text, since a Date would lose the microseconds.
        .select({ ...columns, time: sql`${events.createdAt}::text` })
        .from(events)
        .where(after && sql`(${events.createdAt}, ${events.id}) < (${after.time}, ${after.id})`)
        .orderBy(...newestFirst)
        .limit(size + 1);
      return { items: rows.slice(0, size), next: rows.length > size ? rows[size - 1] : null };
    },
  },
  {
    label: '`OFFSET`, with no count',
    startOf: (page) => (page - 1) * size,
    async read(offset = 0) {
      const query = db.select(columns).from(events);
      return {
        items: await query
          .orderBy(...newestFirst)
          .limit(size)
          .offset(offset),
      };
    },
  },
];

/** Follows the cursors to a page, which also warms the pager up. */
async function startOf(pager, page) {
  if (pager.startOf) return pager.startOf(page);
  let start;
  for (let passed = 1; passed < page; passed++) start = (await pager.read(start)).next;
  return start;
}

/** Times the first and the last page of each pager, query by query in turn, and checks every answer. */
export async function measure({ size, pages, turns }) {
  const pagers = pagersOf(await eventDatabase(size * pages), size);
  const idsOf = (page) => Array.from({ length: size }, (_, row) => (pages - page + 1) * size - row);
  const reads = [];
  for (const pager of pagers) {
    reads.push({ pager, page: 1 }, { pager, page: pages, start: await startOf(pager, pages) });
  }

  const time = async ({ pager, page, start }) => {
    const began = performance.now();
    const models = toEvent.many((await pager.read(start)).items);
    const elapsed = performance.now() - began;
    const ids = models.map(({ id }) => id);
    assert.deepEqual(ids, idsOf(page), `${pager.label} returns other rows for page ${page}`);
    return elapsed;
  };

  const results = [];
  // OFFSET runs apart: its scan would empty the processor's caches for the query after it.
  for (const group of [reads.slice(0, 4), reads.slice(4)]) {
    await inTurn(group, 20, time);
    results.push(...(await inTurn(group, turns, time)));
  }
  return pagers.map((pager) => {
    const [first, last] = results
      .filter((result) => result.pager === pager)
      .map(({ samples }) => summarize(samples).median);
    return { label: pager.label, first, last };
  });
}
