import type { ValidationError as NestValidationError } from '@nestjs/common';
import { integer, typed } from '@remold/core';
import type { ValidationError } from 'class-validator';
import { expectTypeOf, test } from 'vitest';
import {
  asValidationErrors,
  MapBody,
  MapQuery,
  MapResponse,
  RemoldModule,
  type RequestIssue,
} from '@remold/nest';

abstract class Users {
  abstract find(): string;
}
class Posts {
  list() {}
}

const rows = typed.strict<{ id: number }>();
const toRow = rows.context<{ users: Users }>().mapper({ id: integer });
const toViewed = rows.context<{ users: Users; role: string }>().mapper({ id: integer });
const toLoose = typed<{ id: number }>().context<{ users: Users }>().mapper({ id: integer });
const inject = { users: Users };

test('inject and context together must provide what the mapper needs', () => {
  MapResponse(toRow, { inject, at: 'items' });
  MapResponse(toRow, { inject: { users: 'USERS', posts: Posts } });
  MapResponse(toViewed, { inject, context: (host) => ({ role: host.getType() }) });
  MapResponse(toLoose, { inject });
  MapBody(toRow, { inject });
  MapQuery('row', toViewed, { inject, context: () => ({ role: 'admin' }) });
  // @ts-expect-error: another class
  MapResponse(toRow, { inject: { users: Posts } });
  // @ts-expect-error: another class
  MapBody(toLoose, { inject: { users: Posts } });
  // @ts-expect-error: [strict only] another key
  MapBody(toRow, { inject: { user: Users } });
  // @ts-expect-error: [strict only] role is missing
  MapResponse(toViewed, { inject });
  // @ts-expect-error: role is missing
  MapBody(toViewed, { inject, context: () => ({}) });
});

export class Handlers {
  // @ts-expect-error: the result is still checked
  @MapResponse(toRow, { inject }) other() {
    return { nope: 1 };
  }
}

test('an existing factory accepts the issues', () => {
  expectTypeOf(asValidationErrors([])).toExtend<ValidationError[]>();
  expectTypeOf(asValidationErrors([])).toExtend<NestValidationError[]>();
  RemoldModule.forRoot({
    exceptionFactory: (issues) => expectTypeOf(issues).toEqualTypeOf<RequestIssue<'headers'>[]>(),
  });
});
