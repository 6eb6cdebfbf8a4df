import * as core from '@remold/core';
import { expectTypeOf, test } from 'vitest';

const { applyPatch, date, integer, mapper, optional, outputOf, patchOf, string, typed } = core;

interface Row {
  id: number;
  joined_at: string;
  bio?: string | null;
}
interface User {
  id: number;
  joinedAt: Date;
  bio?: string;
}
declare const row: Row;
declare const user: User;

const toUser = mapper({ id: integer, joinedAt: ['joined_at', date], bio: optional(string) });
const toTyped = typed<Row>().mapper({
  id: integer,
  joinedAt: ['joined_at', date],
  bio: optional(string),
});
const strict = typed.strict<Row>().context<{ isAdmin: boolean }>();
const toStrict = strict.mapper({
  id: integer,
  pin: strict.visibleIf((_, viewer) => viewer.isAdmin, ['bio', optional(string)]),
});
const toAsync = mapper({ id: integer, link: ['key', core.awaited(async () => 'text')] });

test('outputOf accepts anything, and returns the model without a context or a promise', () => {
  expectTypeOf(outputOf(toUser)({})).toEqualTypeOf<User>();
  expectTypeOf(outputOf(toTyped)('anything')).toEqualTypeOf<User>();
  expectTypeOf(outputOf(toStrict)({})).toEqualTypeOf<{ id: number; pin?: string }>();
  expectTypeOf(outputOf(toStrict).withContext).parameter(0).toEqualTypeOf<{ isAdmin: boolean }>();
  expectTypeOf(outputOf(toAsync)({})).toEqualTypeOf<{ id: number; link: string }>();
  expectTypeOf(core.partial(outputOf(toUser))({}).id).toEqualTypeOf<number | undefined>();
});

test("patchOf accepts two models, and returns a patch in the source's keys", () => {
  type RowPatch = { id?: number; joined_at?: string; bio?: string | null };
  expectTypeOf(patchOf(toUser, user, user)).toEqualTypeOf<RowPatch>();
  expectTypeOf(patchOf(toTyped, user, user)).toEqualTypeOf<RowPatch>();
  expectTypeOf(patchOf(toStrict, { id: 1 }, { id: 2 })).toEqualTypeOf<RowPatch>();
  expectTypeOf(applyPatch(row, patchOf(toUser, user, user))).toEqualTypeOf<Row>();
  expectTypeOf(applyPatch(row, patchOf(toTyped, user, user))).toEqualTypeOf<Row>();
  // @ts-expect-error -- a source is no model
  patchOf(toUser, user, row);
});
