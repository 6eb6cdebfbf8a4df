import { each, integer, lazy, mapper, onRequest, string, visibleIf } from '@remold/core';
import type { AnyStep } from '@remold/core';
import type { SharedCase, Table } from './case';
import { AS_ADMIN, isAdmin, sameLater, SECRET } from './fixtures';
import { all, badQuery, logsNothing, sendsJson } from './outcomes';

const POST = { id: 1, title: 'Hi', text: 'Long', email: SECRET, hash: SECRET };
const toPost = mapper({
  id: integer,
  title: string,
  text: onRequest(string),
  email: onRequest(visibleIf(isAdmin, string)),
});
const post = { mapper: toPost, options: { fields: true }, handle: () => POST };
/** Logs, so that a case can tell that the handler did not run. */
const unreached = { ...post, handle: () => (console.error('the handler ran'), POST) };

const toPerson: AnyStep = mapper({ id: integer, friends: onRequest(each(lazy(() => toPerson))) });
const toPersonLater: AnyStep = mapper({
  id: ['id', sameLater, integer],
  friends: onRequest(each(lazy(() => toPersonLater))),
});

/** One of `size` people who are all friends, so each level of `friends` multiplies the records. */
function friendOfAll(size: number): object {
  const friends: object[] = [];
  for (let id = 1; id <= size; id++) friends.push({ id, friends });
  return friends[0]!;
}

const friendsTo = (depth: number) => `include=${Array(depth).fill('friends').join('.')}`;

export const fieldCases: Table<SharedCase> = {
  'the default fields go out with no selection': {
    ...post,
    check: sendsJson({ id: 1, title: 'Hi' }),
  },
  '`fields` picks, as text or as a repeated parameter': {
    ...post,
    check: all(
      sendsJson({ id: 1, text: 'Long' }, { query: 'fields=id,text' }),
      sendsJson({ id: 1, text: 'Long' }, { query: 'fields=id&fields=text' }),
      sendsJson({ id: 1, title: 'Hi' }),
    ),
  },
  '`include` adds': {
    ...post,
    check: sendsJson({ id: 1, title: 'Hi', text: 'Long' }, { query: 'include=text' }),
  },
  '`visibleIf` still decides': {
    ...post,
    check: all(
      sendsJson({ id: 1, email: SECRET }, { query: 'fields=id,email', headers: AS_ADMIN }),
      sendsJson({ id: 1 }, { query: 'fields=id,email' }),
    ),
  },
  'names start at `at`': {
    mapper: toPost,
    options: { fields: true, at: 'items' },
    handle: () => ({ items: [POST], total: 1 }),
    check: sendsJson({ items: [{ id: 1 }], total: 1 }, { query: 'fields=id' }),
  },
  'the query is ignored without the option': {
    ...post,
    options: {},
    check: sendsJson({ id: 1, title: 'Hi' }, { query: 'fields=hash&include=text' }),
  },
  'a bad selection is a 400 before the handler runs': {
    ...unreached,
    check: all(
      badQuery('fields=hash', 'unknown_field'),
      badQuery('include=hash', 'unknown_field'),
      badQuery('fields=__proto__', 'unknown_field'),
      badQuery('fields=', 'too_short'),
      badQuery(`fields=${'id,'.repeat(700)}id`, 'too_long'),
      logsNothing,
    ),
  },
  'a name has at most 8 levels by default': {
    mapper: toPerson,
    options: { fields: true },
    handle: () => friendOfAll(1),
    check: badQuery(friendsTo(9), 'too_deep'),
  },
  '`maxDepth` lowers that limit': {
    mapper: toPerson,
    options: { fields: { maxDepth: 1 } },
    handle: () => friendOfAll(1),
    check: all(
      sendsJson({ id: 1, friends: [{ id: 1 }] }, { query: friendsTo(1) }),
      badQuery(friendsTo(2), 'too_deep'),
    ),
  },
  'a selection of too many records is a 400 by default': {
    mapper: toPerson,
    options: { fields: true },
    handle: () => friendOfAll(50),
    check: all(badQuery(friendsTo(3), 'too_large'), logsNothing),
  },
  '`maxRecords` lowers that limit': {
    mapper: toPerson,
    options: { fields: { maxRecords: 200 } },
    handle: () => friendOfAll(2),
    check: all(
      badQuery(friendsTo(8), 'too_large'),
      sendsJson({ id: 1, friends: [{ id: 1 }, { id: 2 }] }, { query: friendsTo(1) }),
      logsNothing,
    ),
  },
  '`maxRecords` holds for an async mapper': {
    mapper: toPersonLater,
    options: { fields: { maxRecords: 200 } },
    handle: () => friendOfAll(2),
    check: all(badQuery(friendsTo(8), 'too_large'), logsNothing),
  },
  '`maxRecords` holds under `at`': {
    mapper: toPerson,
    options: { at: 'items', fields: { maxRecords: 200 } },
    handle: () => ({ items: [friendOfAll(2)] }),
    check: badQuery(friendsTo(8), 'too_large'),
  },
};
