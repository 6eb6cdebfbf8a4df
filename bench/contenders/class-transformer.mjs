import 'reflect-metadata';
import { Expose, Type, plainToInstance } from 'class-transformer';

const options = { excludeExtraneousValues: true };

/** A class with these decorators on its fields, applied as TypeScript applies them. */
export function decorated(fields) {
  class Model {}
  for (const [key, decorators] of Object.entries(fields)) {
    for (const decorate of decorators) decorate(Model.prototype, key);
  }
  return Model;
}

const from = (name) => Expose({ name });

function user() {
  const User = decorated({
    id: [from('user_id')],
    firstName: [from('first_name')],
    lastName: [from('last_name')],
    email: [from('email_address')],
    isActive: [from('is_active')],
    logins: [from('login_count')],
  });
  return (row) => plainToInstance(User, row, options);
}

function issue(withDates) {
  const Author = decorated({ id: [Expose()], login: [Expose()], avatarUrl: [from('avatar_url')] });
  const Label = decorated({ name: [Expose()], color: [Expose()] });
  const time = withDates ? [Type(() => Date)] : [];
  const Issue = decorated({
    id: [Expose()],
    number: [Expose()],
    title: [Expose()],
    body: [Expose()],
    state: [Expose()],
    author: [from('user'), Type(() => Author)],
    labels: [Expose(), Type(() => Label)],
    createdAt: [from('created_at'), ...time],
    updatedAt: [from('updated_at'), ...time],
  });
  return (row) => plainToInstance(Issue, row, options);
}

export default () => ({ user, issue });
