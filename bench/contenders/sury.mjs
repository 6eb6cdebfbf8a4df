import * as S from 'sury';
import { batchOf } from './batch-of.mjs';
import { toIssue, toShaped, toUser } from './hand-written.mjs';

// S.shape runs its callback once, on a proxy, and inlines the result in the generated code.
const user = () =>
  S.schema({
    user_id: S.integer,
    first_name: S.string,
    last_name: S.string,
    email_address: S.string,
    is_active: S.boolean,
    login_count: S.integer,
  }).with(S.shape, toUser);

export function issueWith(time) {
  return S.schema({
    id: S.integer,
    number: S.integer,
    title: S.string,
    body: S.nullable(S.string),
    state: S.union(['open', 'closed']),
    user: S.schema({ id: S.integer, login: S.string, avatar_url: S.string }),
    labels: S.array(S.schema({ name: S.string, color: S.string })),
    created_at: time,
    updated_at: time,
  }).with(S.shape, (row) => toIssue(row, row.labels, row.created_at, row.updated_at));
}

const issue = (withDates) => issueWith(withDates ? S.string.with(S.to, S.date) : S.string);

const shaped = (keys) =>
  S.schema({
    [keys.id]: S.integer,
    [keys.number]: S.integer,
    [keys.title]: S.string,
    [keys.body]: S.nullable(S.string),
    [keys.state]: S.union(['open', 'closed']),
    [keys.user]: S.schema({ [keys.id]: S.integer, [keys.login]: S.string }),
    [keys.labels]: S.array(S.schema({ [keys.name]: S.string, [keys.color]: S.string })),
    [keys.created_at]: S.string,
  }).with(S.shape, toShaped(keys));

export default () => ({
  user: () => S.parseOrThrow(user()),
  users: () => S.parseOrThrow(S.array(user())),
  issue: (withDates) => S.parseOrThrow(issue(withDates)),
  shaped: (keys) => S.parseOrThrow(shaped(keys)),
  batch: () =>
    batchOf(
      S.parseAsResult(issue(true)),
      (result) => result.error,
      (result) => result.value,
    ),
});
