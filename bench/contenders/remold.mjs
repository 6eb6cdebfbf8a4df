import assert from 'node:assert/strict';
import { boolean, date, each, integer, mapper, nullable, oneOf, string } from '@remold/core';

const user = () =>
  mapper({
    id: ['user_id', integer],
    firstName: ['first_name', string],
    lastName: ['last_name', string],
    email: ['email_address', string],
    isActive: ['is_active', boolean],
    logins: ['login_count', integer],
  });

export const issue = (withDates) =>
  mapper({
    id: integer,
    number: integer,
    title: string,
    body: nullable(string),
    state: oneOf(['open', 'closed']),
    author: ['user', { id: integer, login: string, avatarUrl: ['avatar_url', string] }],
    labels: each({ name: string, color: string }),
    createdAt: ['created_at', withDates ? date : string],
    updatedAt: ['updated_at', withDates ? date : string],
  });

const shaped = (keys) =>
  mapper({
    [keys.id]: integer,
    [keys.number]: integer,
    [keys.title]: string,
    [keys.body]: nullable(string),
    [keys.state]: oneOf(['open', 'closed']),
    [keys.author]: [keys.user, { [keys.id]: integer, [keys.login]: string }],
    [keys.labels]: each({ [keys.name]: string, [keys.color]: string }),
    [keys.createdAt]: [keys.created_at, string],
  });

export default ({ engine }) => ({
  user,
  users: () => user().many,
  issue,
  shaped,
  batch: () => issue(true).batch,
  // Called after the work, since an earlier look would warm up the job that defines a mapper.
  verify() {
    for (const defined of [user(), issue(true), issue(false)]) {
      assert.equal(defined.engine, engine);
    }
  },
});
