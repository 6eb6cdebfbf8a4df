import library from 'morphism';
import { toLabel } from './hand-written.mjs';

const { morphism } = library;

const user = () =>
  morphism({
    id: 'user_id',
    firstName: 'first_name',
    lastName: 'last_name',
    email: 'email_address',
    isActive: 'is_active',
    logins: 'login_count',
  });

const issue = (withDates) =>
  morphism({
    id: 'id',
    number: 'number',
    title: 'title',
    body: 'body',
    state: 'state',
    author: ({ user }) => ({ id: user.id, login: user.login, avatarUrl: user.avatar_url }),
    labels: (row) => row.labels.map(toLabel),
    createdAt: withDates ? (row) => new Date(row.created_at) : 'created_at',
    updatedAt: withDates ? (row) => new Date(row.updated_at) : 'updated_at',
  });

// A mapper takes a list as well as one row.
export default () => ({ user, users: user, issue });
