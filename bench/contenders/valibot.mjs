import * as v from 'valibot';
import { batchOf } from './batch-of.mjs';
import { toIssue, toShaped, toUser } from './hand-written.mjs';

const integer = () => v.pipe(v.number(), v.integer());

const user = () =>
  v.pipe(
    v.object({
      user_id: integer(),
      first_name: v.string(),
      last_name: v.string(),
      email_address: v.string(),
      is_active: v.boolean(),
      login_count: integer(),
    }),
    v.transform(toUser),
  );

function issue(withDates) {
  // v.toDate() refuses what gives an Invalid Date.
  const time = withDates ? v.pipe(v.string(), v.toDate()) : v.string();
  return v.pipe(
    v.object({
      id: integer(),
      number: integer(),
      title: v.string(),
      body: v.nullable(v.string()),
      state: v.picklist(['open', 'closed']),
      user: v.object({ id: integer(), login: v.string(), avatar_url: v.string() }),
      labels: v.array(v.object({ name: v.string(), color: v.string() })),
      created_at: time,
      updated_at: time,
    }),
    v.transform((row) => toIssue(row, row.labels, row.created_at, row.updated_at)),
  );
}

const shaped = (keys) =>
  v.pipe(
    v.object({
      [keys.id]: integer(),
      [keys.number]: integer(),
      [keys.title]: v.string(),
      [keys.body]: v.nullable(v.string()),
      [keys.state]: v.picklist(['open', 'closed']),
      [keys.user]: v.object({ [keys.id]: integer(), [keys.login]: v.string() }),
      [keys.labels]: v.array(v.object({ [keys.name]: v.string(), [keys.color]: v.string() })),
      [keys.created_at]: v.string(),
    }),
    v.transform(toShaped(keys)),
  );

export default () => ({
  user: () => v.parser(user()),
  users: () => v.parser(v.array(user())),
  issue: (withDates) => v.parser(issue(withDates)),
  shaped: (keys) => v.parser(shaped(keys)),
  batch: () =>
    batchOf(
      v.safeParser(issue(true)),
      (result) => result.issues,
      (result) => result.output,
    ),
});
