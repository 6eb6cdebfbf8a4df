import * as z from 'zod';
import { batchOf } from './batch-of.mjs';
import { toIssue, toShaped, toUser } from './hand-written.mjs';

// Faster than a pipe into z.coerce.date(), which alone would read null as 1970.
function toDate(input, context) {
  const date = new Date(input);
  if (Number.isNaN(date.getTime()))
    context.issues.push({ code: 'custom', message: 'Invalid date', input });
  return date;
}

const user = () =>
  z
    .object({
      user_id: z.int(),
      first_name: z.string(),
      last_name: z.string(),
      email_address: z.string(),
      is_active: z.boolean(),
      login_count: z.int(),
    })
    .transform(toUser);

function issue(withDates) {
  const time = withDates ? z.string().transform(toDate) : z.string();
  return z
    .object({
      id: z.int(),
      number: z.int(),
      title: z.string(),
      body: z.string().nullable(),
      state: z.enum(['open', 'closed']),
      user: z.object({ id: z.int(), login: z.string(), avatar_url: z.string() }),
      labels: z.array(z.object({ name: z.string(), color: z.string() })),
      created_at: time,
      updated_at: time,
    })
    .transform((row) => toIssue(row, row.labels, row.created_at, row.updated_at));
}

const shaped = (keys) =>
  z
    .object({
      [keys.id]: z.int(),
      [keys.number]: z.int(),
      [keys.title]: z.string(),
      [keys.body]: z.string().nullable(),
      [keys.state]: z.enum(['open', 'closed']),
      [keys.user]: z.object({ [keys.id]: z.int(), [keys.login]: z.string() }),
      [keys.labels]: z.array(z.object({ [keys.name]: z.string(), [keys.color]: z.string() })),
      [keys.created_at]: z.string(),
    })
    .transform(toShaped(keys));

export default ({ compile, jitless }) => {
  if (jitless) z.config({ jitless });
  // `strict` throws where zod would fall back to its slower parser.
  const finish = (schema) => (compile ? z.compile(schema, { strict: true }) : schema);
  const parser = (schema) => (input) => schema.parse(input);
  return {
    user: () => parser(finish(user())),
    users: () => parser(finish(z.array(user()))),
    issue: (withDates) => parser(finish(issue(withDates))),
    shaped: (keys) => parser(finish(shaped(keys))),
    batch() {
      const schema = finish(issue(true));
      return batchOf(
        (item) => schema.safeParse(item),
        (result) => result.error,
        (result) => result.data,
      );
    },
  };
};
