import {
  date,
  dateOnly,
  integer,
  mapper,
  nullable,
  oneOf,
  optional,
  partial,
  reverse,
  string,
  typed,
  uuid,
  withDefault,
  type Output,
} from '@remold/core';
import { expectTypeOf, test } from 'vitest';

test('the strict forms return what the others return', () => {
  const map = mapper(
    {
      a: optional.strict(string),
      b: withDefault.strict(integer, 1),
      c: oneOf.strict(['x', 1]),
      d: uuid.with({ version: 4 }),
    },
    { convert: false },
  );
  expectTypeOf(map({})).toEqualTypeOf<{ a?: string; b: number; c: 'x' | 1; d: string }>();
  // @ts-expect-error there is no such version
  uuid.with({ version: 9 });
});

test('a patch has no null for optional.strict', () => {
  const patch = partial(
    mapper({ a: optional.strict(string), b: ['x', optional.strict(string)], c: optional(string) }),
  );
  expectTypeOf(patch).returns.toEqualTypeOf<{ a?: string; b?: string; c?: string | null }>();
  const back = reverse(mapper({ a: optional.strict(date), b: ['x', optional.strict(string)] }));
  expectTypeOf(back).returns.toEqualTypeOf<{ a?: string; x?: string }>();
});

test('writeAs types what reverse writes', () => {
  const asDate = date.with({ writeAs: 'date' });
  const back = reverse(
    mapper({
      a: asDate,
      b: asDate.with({ epoch: 'seconds' }),
      c: date.with({ epoch: 'seconds' }).with({ writeAs: 'local' }),
      d: date.with({ epoch: 'seconds', min: '2026-01-01' }),
    }),
  );
  expectTypeOf(back).returns.toEqualTypeOf<{ a: Date; b: Date; c: string; d: number }>();
  // @ts-expect-error a day is always written as text
  dateOnly.with({ writeAs: 'date' });
});

test('typed.strict knows what the strict forms refuse', () => {
  const rows = typed.strict<{ id: number; bio: string | null; nick?: string; state: 'OPEN' }>();
  const map = rows.mapper(
    { id: integer, nick: optional.strict(string), bio: optional.strict(nullable(string)) },
    { convert: false },
  );
  expectTypeOf<Output<typeof map>['id']>().toEqualTypeOf(
    map({ id: 1, bio: null, state: 'OPEN' }).id,
  );
  rows.mapper({ id: string, state: oneOf(['open']) });
  // @ts-expect-error [strict only] the source may be null
  rows.mapper({ bio: optional.strict(string) });
  // @ts-expect-error [strict only] the source may be null
  rows.mapper({ bio: withDefault.strict(string, '') });
  // @ts-expect-error a number is not converted
  rows.mapper({ id: string }, { convert: false });
  // @ts-expect-error the case differs
  rows.mapper({ state: oneOf(['open']) }, { convert: false });
  // @ts-expect-error the case differs
  rows.mapper({ state: oneOf.strict(['open']) });
});
