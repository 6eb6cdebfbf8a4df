import assert from 'node:assert/strict';
import { once } from 'node:events';
import { each, integer, load, mapper } from '@remold/core';
import { casesFrom, type SharedCase, type Table } from './case';
import { BAD_ROW, OPEN, ROW, sameLater, toId, toIdLater } from './fixtures';
import { all, logsNothing, refused, sendsJson, sendsText } from './outcomes';

export const bodyCases = casesFrom(
  { 'a mapper': toId, 'an async mapper': toIdLater },
  (kind, step): Table<SharedCase> => ({
    [`${kind} maps a record`]: {
      mapper: step,
      handle: () => ROW,
      check: all(sendsJson({ id: 1 }), logsNothing),
    },
    [`${kind} maps a list`]: { mapper: step, handle: () => [ROW], check: sendsJson([{ id: 1 }]) },
    [`${kind} needs no settings`]: {
      settings: null,
      mapper: step,
      handle: () => ROW,
      check: sendsJson({ id: 1 }),
    },
    [`${kind} answers HEAD with the length of the mapped body`]: {
      mapper: step,
      handle: () => ROW,
      async check(client) {
        const { status, headers, text } = await client.ask({ method: 'HEAD' });
        assert.deepEqual([status, headers['content-length'], text], [200, '8', '']);
      },
    },
    [`${kind} is not needed for a 204`]: {
      mapper: step,
      handle: (reply) => (reply.status(204), BAD_ROW),
      check: sendsText('', {}, 204),
    },
    [`${kind} fails closed`]: { mapper: step, handle: () => [ROW, BAD_ROW], check: refused },
    [`${kind} fails closed in an open app`]: {
      settings: OPEN,
      mapper: step,
      handle: () => BAD_ROW,
      check: refused,
    },
    [`${kind} keeps scalars and \`keep\` beside \`at\``]: {
      mapper: step,
      options: { at: 'items', keep: ['links'] },
      handle: () => ({ items: [ROW], total: 1, links: { next: null } }),
      check: sendsJson({ items: [{ id: 1 }], total: 1, links: { next: null } }),
    },
    [`${kind} refuses another object beside \`at\``]: {
      mapper: step,
      options: { at: 'items' },
      handle: () => ({ items: [], owner: ROW }),
      check: refused,
    },
  }),
);

const LARGE = 2n ** 64n;
const LARGE_TEXT = '18446744073709551616';

export const bigintCases: Table<SharedCase> = {
  'a field goes out as decimal text': {
    mapper: mapper({ id: 'id' }),
    handle: () => ({ id: LARGE }),
    check: sendsJson({ id: LARGE_TEXT }),
  },
  'so does one in a nested list': {
    mapper: mapper({ parts: each({ size: 'size' }) }),
    handle: () => [{ parts: [{ size: -LARGE }] }],
    check: sendsJson([{ parts: [{ size: `-${LARGE_TEXT}` }] }]),
  },
  'so does one that was loaded': {
    mapper: mapper({ id: ['id', sameLater] }),
    handle: () => ({ id: LARGE }),
    check: sendsJson({ id: LARGE_TEXT }),
  },
  'so does one beside `at`': {
    mapper: toId,
    options: { at: 'items' },
    handle: () => ({ items: [ROW], total: LARGE }),
    check: sendsJson({ items: [{ id: 1 }], total: LARGE_TEXT }),
  },
};

const untilAborted = load(async (_keys: unknown[], _context: unknown, { signal }) => {
  console.error('loading');
  if (!signal.aborted) await once(signal, 'abort');
  console.error('aborted');
  throw signal.reason;
});
const toIdNever = mapper({ id: ['id', untilAborted, integer] });

export const leavingCases: Table<SharedCase> = {
  "the loaders' signal aborts, and no error is logged": {
    mapper: toIdNever,
    handle: () => ROW,
    async check(client) {
      await client.leaveAfter(/loading/);
      await client.logged(/aborted/);
      assert.deepEqual(await client.log(), ['loading', 'aborted']);
    },
  },
  'no loader is left running if the client left before the handler answered': {
    mapper: toIdNever,
    async handle({ raw }) {
      console.error('handling');
      await once(raw, 'close');
      setImmediate(() => console.error('answered'));
      return ROW;
    },
    async check(client) {
      await client.leaveAfter(/handling/);
      await client.logged(/answered/);
      assert.match((await client.log()).join(), /^handling,(loading,aborted,)?answered$/);
    },
  },
};
