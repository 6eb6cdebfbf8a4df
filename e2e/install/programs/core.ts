import { integer, mapper, MappingError, string } from '@remold/core';
import { bodyMapper } from '@remold/core/adapter';
import { ApiError } from '@remold/core/client';
import { skeletonMap } from '@remold/core/compat';
import { toJsonSchema } from '@remold/core/contract';
import { Email } from '@remold/core/helpers';

const toUser = mapper({ id: integer, name: ['user_name', string] });
const row = { id: '7', user_name: 'ada', password: 'secret' };

const user: { id: number; name: string } = toUser(row);
// @ts-expect-error The result has only the template's keys.
void toUser(row).password;

function helpersShareTheError(): boolean {
  try {
    mapper({ email: Email })({ email: 'nobody' });
    return false;
  } catch (error) {
    return error instanceof MappingError;
  }
}

console.log(
  JSON.stringify({
    index: user,
    adapter: bodyMapper(toUser)([row]),
    client: new ApiError('getUser', { status: 404 }).status,
    compat: skeletonMap(row, { name: 'user_name' }),
    contract: toJsonSchema(toUser).required,
    helpers: helpersShareTheError(),
  }),
);
