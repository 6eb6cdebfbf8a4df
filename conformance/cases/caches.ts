import assert from 'node:assert/strict';
import { each, fromContext, integer, mapper, onRequest, string, visibleIf } from '@remold/core';
import type { Request } from '../client/client';
import { casesFrom, type Check, type Reply, type SharedCase, type Table } from './case';
import {
  AS_ADMIN,
  BAD_ROW,
  isAdmin,
  JSON_TYPE,
  OPEN,
  ROW,
  ROW_TEXT,
  sameLater,
  toGuarded,
  toId,
  toIdLater,
  type Viewer,
} from './fixtures';
import { all, assertHidden, assertStatus, sendsJson } from './outcomes';

const DEFAULT_VARY = ['authorization', 'cookie'];

/** `vary` is in lower case and in order. */
export const cachesAs =
  (cacheControl: string | undefined, vary: string[], request?: Request): Check =>
  async (client) => {
    const { status, headers } = await client.ask(request);
    const names = headers.vary?.split(',').map((name) => name.trim().toLowerCase()) ?? [];
    assert.deepEqual([status, headers['cache-control'], names.sort()], [200, cacheControl, vary]);
  };

export const isPrivate = cachesAs('private', DEFAULT_VARY);

const guarded = { mapper: toGuarded, handle: () => ROW };
const rowWith = (headers: Record<string, string>) => (reply: Reply) => (
  reply.headers(headers),
  ROW
);

const CACHING = {
  'Cache-Control': 'public, max-age=3600',
  'CDN-Cache-Control': 'max-age=3600',
  'Surrogate-Control': 'max-age=3600',
  ETag: '"of-the-body"',
  Expires: 'Fri, 01 Jan 2100 00:00:00 GMT',
  'Last-Modified': 'Sat, 01 Jan 2000 00:00:00 GMT',
};

const keepsNoCachingHeader =
  (status: number, request?: Request): Check =>
  async (client) => {
    const answer = await client.ask(request);
    assertHidden(answer);
    assertStatus(answer, status);
    const kept = Object.entries(CACHING).filter(
      ([name, value]) => answer.headers[name.toLowerCase()] === value,
    );
    assert.deepEqual(kept, []);
  };

const refusals: Table<Omit<SharedCase, 'check'>> = {
  'an object': { handle: (reply) => reply.headers(CACHING).send(ROW) },
  'JSON as text': { handle: (reply) => reply.headers(CACHING).send(ROW_TEXT) },
  "Node's end": {
    handle({ raw }) {
      for (const [name, value] of Object.entries(CACHING)) raw.setHeader(name, value);
      raw.end(ROW_TEXT);
    },
  },
  writeHead: {
    handle: ({ raw }) => void raw.writeHead(200, { ...JSON_TYPE, ...CACHING }).end(ROW_TEXT),
  },
  'a body that cannot be mapped': {
    mapper: toId,
    handle: (reply) => (reply.headers(CACHING), BAD_ROW),
  },
  'a body that an async mapper cannot map': {
    mapper: toIdLater,
    handle: (reply) => (reply.headers(CACHING), BAD_ROW),
  },
  'a body that cannot be mapped in an open app': {
    settings: OPEN,
    mapper: toId,
    handle: (reply) => (reply.headers(CACHING), BAD_ROW),
  },
};

export const cacheCases: Table<SharedCase> = {
  '`visibleIf` makes a response private, for every viewer': {
    ...guarded,
    check: all(
      sendsJson(ROW, { headers: AS_ADMIN }),
      sendsJson({ id: 1 }),
      cachesAs('private', DEFAULT_VARY, { headers: AS_ADMIN }),
      isPrivate,
    ),
  },
  'so does `fromContext`': {
    mapper: mapper({ id: integer, mayEdit: fromContext((viewer: Viewer) => viewer.isAdmin) }),
    handle: () => ROW,
    check: isPrivate,
  },
  'so does a guard in a nested list under `at`': {
    mapper: mapper({ members: each(toGuarded) }),
    options: { at: 'team' },
    handle: () => ({ team: { members: [ROW] } }),
    check: isPrivate,
  },
  'so does a guard in an async mapper': {
    mapper: mapper({ id: ['id', sameLater, integer], email: visibleIf(isAdmin, string) }),
    handle: () => ROW,
    check: isPrivate,
  },
  'so does a guard on a field that was requested': {
    mapper: mapper({ id: integer, email: onRequest(visibleIf(isAdmin, string)) }),
    options: { fields: true },
    handle: () => ROW,
    check: cachesAs('private', DEFAULT_VARY, { query: 'include=email' }),
  },
  'HEAD is private too': {
    ...guarded,
    check: cachesAs('private', DEFAULT_VARY, { method: 'HEAD' }),
  },
  'an open app is private too': { ...guarded, settings: OPEN, check: isPrivate },
  'an app with no settings is private too': { ...guarded, settings: null, check: isPrivate },
  'a mapper that is the same for all viewers adds no header': {
    mapper: toId,
    handle: () => ROW,
    check: cachesAs(undefined, []),
  },
  "the app's Cache-Control stays": {
    mapper: toGuarded,
    handle: rowWith({ 'Cache-Control': 'no-store' }),
    check: cachesAs('no-store', DEFAULT_VARY),
  },
  "so does one that was set on Node's response": {
    mapper: toGuarded,
    handle: ({ raw }) => (raw.setHeader('Cache-Control', 'no-store'), ROW),
    check: cachesAs('no-store', DEFAULT_VARY),
  },
  "the app's Vary is merged, with no name twice": {
    mapper: toGuarded,
    handle: rowWith({ Vary: 'Origin, COOKIE' }),
    check: cachesAs('private', [...DEFAULT_VARY, 'origin']),
  },
  "so is a list that was set on Node's response": {
    mapper: toGuarded,
    handle: ({ raw }) => (raw.setHeader('Vary', ['Origin', 'Accept']), ROW),
    check: cachesAs('private', ['accept', ...DEFAULT_VARY, 'origin']),
  },
  '`Vary: *` stays alone': {
    mapper: toGuarded,
    handle: rowWith({ Vary: '*' }),
    check: cachesAs('private', ['*']),
  },
  '`vary` replaces the default names': {
    ...guarded,
    settings: { sealed: true, vary: ['X-Viewer'] },
    check: cachesAs('private', ['x-viewer']),
  },
  'an empty `vary` adds no name': {
    ...guarded,
    settings: { vary: [] },
    check: cachesAs('private', []),
  },

  ...casesFrom(refusals, (name, route): Table<SharedCase> => ({
    [`the refusal of ${name} keeps no caching header`]: {
      ...route,
      check: keepsNoCachingHeader(500),
    },
  })),
  'the refusal of too many records keeps no caching header': {
    mapper: mapper({ parts: onRequest(each(toId)) }),
    options: { fields: { maxRecords: 200 } },
    handle: (reply) => (reply.headers(CACHING), { parts: Array(500).fill(ROW) }),
    check: keepsNoCachingHeader(400, { query: 'include=parts' }),
  },
};
