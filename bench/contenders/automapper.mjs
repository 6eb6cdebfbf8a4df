import { createMap, createMapper, forMember, mapFrom } from '@automapper/core';
import { pojos } from '@automapper/pojos';
import { toLabel } from './hand-written.mjs';

// mapFrom for every member spares AutoMapper its metadata, naming conventions and nested maps.
function define(members) {
  const mapper = createMapper({ strategyInitializer: pojos() });
  const rules = members.map(([target, read]) => forMember(target, mapFrom(read)));
  createMap(mapper, 'Source', 'Model', ...rules);
  return (row) => mapper.map(row, 'Source', 'Model');
}

const user = () =>
  define([
    [(model) => model.id, (row) => row.user_id],
    [(model) => model.firstName, (row) => row.first_name],
    [(model) => model.lastName, (row) => row.last_name],
    [(model) => model.email, (row) => row.email_address],
    [(model) => model.isActive, (row) => row.is_active],
    [(model) => model.logins, (row) => row.login_count],
  ]);

const issue = (withDates) =>
  define([
    [(model) => model.id, (row) => row.id],
    [(model) => model.number, (row) => row.number],
    [(model) => model.title, (row) => row.title],
    [(model) => model.body, (row) => row.body],
    [(model) => model.state, (row) => row.state],
    [
      (model) => model.author,
      ({ user }) => ({ id: user.id, login: user.login, avatarUrl: user.avatar_url }),
    ],
    [(model) => model.labels, (row) => row.labels.map(toLabel)],
    [
      (model) => model.createdAt,
      withDates ? (row) => new Date(row.created_at) : (row) => row.created_at,
    ],
    [
      (model) => model.updatedAt,
      withDates ? (row) => new Date(row.updated_at) : (row) => row.updated_at,
    ],
  ]);

export default () => ({ user, issue });
