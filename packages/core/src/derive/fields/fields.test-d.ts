import {
  applyPatch,
  checkFields,
  date,
  extend,
  integer,
  mapper,
  omit,
  optional,
  partial,
  pick,
  reverse,
  string,
  typed,
  type Input,
  type Output,
} from '@remold/core';
import { expectTypeOf, test } from 'vitest';

const toUser = mapper(
  { id: integer, joinedAt: date, bio: optional(string) },
  { sourceCase: 'snake' },
);

interface Row {
  id: number;
  name: string;
  bio: string | null;
}

test('pick and omit keep exact types, also under partial and reverse', () => {
  const brief = pick(toUser, ['joinedAt', 'bio']);
  expectTypeOf(brief({})).toEqualTypeOf<{ joinedAt: Date; bio?: string }>();
  expectTypeOf(partial(brief)({})).toEqualTypeOf<{ joinedAt?: Date; bio?: string | null }>();
  expectTypeOf(reverse(brief)(brief({}))).toEqualTypeOf<{ joined_at: string; bio?: string }>();
  expectTypeOf(omit(toUser, ['joinedAt', 'bio'])({})).toEqualTypeOf<{ id: number }>();
  // @ts-expect-error There is no such field.
  omit(toUser, ['boi']);
});

test('extend adds and replaces keys, with the options of the mapper', () => {
  const map = extend(omit(toUser, ['bio']), { id: string, homeTown: string });
  expectTypeOf(map({})).toEqualTypeOf<{ id: string; joinedAt: Date; homeTown: string }>();
  expectTypeOf(reverse(map)(map({}))).toEqualTypeOf<{
    id: string;
    joined_at: string;
    home_town: string;
  }>();
  expectTypeOf(partial(map)({})).toEqualTypeOf<{
    id?: string;
    joinedAt?: Date;
    homeTown?: string;
  }>();
});

test('the new rules of a typed mapper are held against its source', () => {
  const loose = typed<Row>().mapper({ id: integer });
  expectTypeOf(extend(loose, { title: 'name' })).returns.toEqualTypeOf<{
    id: number;
    title: string;
  }>();
  // @ts-expect-error There is no such path.
  extend(loose, { title: 'nmae' });
  const strict = typed.strict<Row>().mapper({ id: integer });
  expectTypeOf<Input<typeof strict>>().toEqualTypeOf<Row>();
  expectTypeOf(extend(strict, { name: string })).returns.toEqualTypeOf<{
    id: number;
    name: string;
  }>();
  // @ts-expect-error [strict only] `string` refuses null.
  extend(strict, { bio: string });
});

test('a mapper that needs a context still needs it', () => {
  const base = typed.strict<Row>().context<{ id: number }>().mapper({ id: integer });
  const map = pick(extend(base, { name: string }), ['name']);
  expectTypeOf<Output<typeof map>>().toEqualTypeOf<{ name: string }>();
  expectTypeOf(map.withContext({ id: 1 }))
    .parameter(0)
    .toEqualTypeOf<Row>();
  // @ts-expect-error [strict only] It has no context.
  map({} as Row);
  checkFields(base, ['id'], ({ id }, viewer) => id === viewer.id, { message: 'not yours' });
});

test('a check gets only the fields that it names', () => {
  const checked = checkFields(
    toUser,
    ['id', 'bio'],
    (model) => {
      expectTypeOf(model).toEqualTypeOf<{ id: number; bio?: string }>();
      return true;
    },
    { at: 'bio', message: 'no' },
  );
  expectTypeOf(checked).toEqualTypeOf<typeof toUser>();
  // @ts-expect-error `at` is not among the keys.
  checkFields(toUser, ['id'], () => true, { at: 'bio', message: 'no' });
});

test('a patch must fit the entity', () => {
  const patch = partial(toUser)({});
  const user = { id: 1, joinedAt: new Date(), bio: null as string | null, extra: true };
  expectTypeOf(applyPatch(user, patch)).toEqualTypeOf<typeof user>();
  // @ts-expect-error [strict only] The patch may clear `bio`.
  applyPatch({ bio: 'text' }, patch);
});
