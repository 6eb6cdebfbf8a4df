import { configure } from 'arktype/config';
import { batchOf } from './batch-of.mjs';
import { toIssue, toLabel, toShaped, toUser } from './hand-written.mjs';

// Converting in the one outer morph is faster than 'string.date.parse' on each field.
function withParsedDates(row, context) {
  const createdAt = new Date(row.created_at);
  const updatedAt = new Date(row.updated_at);
  if (Number.isNaN(createdAt.getTime()))
    return context.error({ expected: 'a date', relativePath: ['created_at'] });
  if (Number.isNaN(updatedAt.getTime()))
    return context.error({ expected: 'a date', relativePath: ['updated_at'] });
  return toIssue(row, row.labels.map(toLabel), createdAt, updatedAt);
}

const withText = (row) => toIssue(row, row.labels.map(toLabel), row.created_at, row.updated_at);

export default async ({ jitless }) => {
  // arktype reads its configuration when it is imported.
  if (jitless) configure({ jitless });
  const { type } = await import('arktype');

  const user = () =>
    type({
      user_id: 'number.integer',
      first_name: 'string',
      last_name: 'string',
      email_address: 'string',
      is_active: 'boolean',
      login_count: 'number.integer',
    }).pipe(toUser);

  const issue = (withDates) =>
    type({
      id: 'number.integer',
      number: 'number.integer',
      title: 'string',
      body: 'string | null',
      state: "'open' | 'closed'",
      user: { id: 'number.integer', login: 'string', avatar_url: 'string' },
      labels: [{ name: 'string', color: 'string' }, '[]'],
      created_at: 'string',
      updated_at: 'string',
    }).pipe(withDates ? withParsedDates : withText);

  const shaped = (keys) =>
    type({
      [keys.id]: 'number.integer',
      [keys.number]: 'number.integer',
      [keys.title]: 'string',
      [keys.body]: 'string | null',
      [keys.state]: "'open' | 'closed'",
      [keys.user]: { [keys.id]: 'number.integer', [keys.login]: 'string' },
      [keys.labels]: [{ [keys.name]: 'string', [keys.color]: 'string' }, '[]'],
      [keys.created_at]: 'string',
    }).pipe(toShaped(keys));

  return {
    shaped,
    user,
    issue,
    batch: () =>
      batchOf(
        issue(true),
        (result) => result instanceof type.errors && result,
        (result) => result,
      ),
  };
};
