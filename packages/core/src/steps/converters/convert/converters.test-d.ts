import {
  bigint,
  boolean,
  date,
  dateOnly,
  email,
  integer,
  json,
  lookup,
  number,
  oneOf,
  string,
  url,
  uuid,
} from '@remold/core';
import { expectTypeOf, test } from 'vitest';

enum Level {
  Low,
  High,
}
enum Color {
  Red = 'red',
  Blue = 'blue',
}

test('each converter has its result type, also when configured', () => {
  expectTypeOf(string).returns.toEqualTypeOf<string>();
  expectTypeOf(string.strict).returns.toEqualTypeOf<string>();
  expectTypeOf(number.with({ min: 0 }).strict).returns.toEqualTypeOf<number>();
  expectTypeOf(integer.strict.with({ max: 9 })).returns.toEqualTypeOf<number>();
  expectTypeOf(bigint).returns.toEqualTypeOf<bigint>();
  expectTypeOf(boolean.strict).returns.toEqualTypeOf<boolean>();
  expectTypeOf(date.with({ epoch: 'seconds' })).returns.toEqualTypeOf<Date>();
  expectTypeOf(dateOnly.with({ order: 'dmy' })).returns.toEqualTypeOf<string>();
  expectTypeOf(uuid).returns.toEqualTypeOf<string>();
  expectTypeOf(email).returns.toEqualTypeOf<string>();
  expectTypeOf(url.with({ protocols: ['https'] })).returns.toEqualTypeOf<string>();
  expectTypeOf(json).returns.toBeUnknown();
});

test('options are checked', () => {
  // @ts-expect-error not a unit
  date.with({ epoch: 'days' });
  // @ts-expect-error not a mark
  number.with({ decimal: ';' });
  // @ts-expect-error not members
  oneOf([{}]);
});

test('oneOf keeps literal and enum types, and a fallback widens them', () => {
  expectTypeOf(oneOf(['a', 1])).returns.toEqualTypeOf<'a' | 1>();
  expectTypeOf(oneOf(Level)).returns.toEqualTypeOf<Level>();
  expectTypeOf(oneOf(Color)).returns.toEqualTypeOf<Color>();
  expectTypeOf(oneOf(['a'], { fallback: 'other' })).returns.toEqualTypeOf<'a' | 'other'>();
  expectTypeOf(oneOf(['a'], { fallback: undefined })).returns.toEqualTypeOf<'a' | undefined>();
  expectTypeOf(oneOf(['a'], { fallback: () => null })).returns.toEqualTypeOf<'a' | null>();
});

test('lookup returns the values of its table', () => {
  expectTypeOf(lookup({ A: 'active', 1: 2 })).returns.toEqualTypeOf<'active' | 2>();
  expectTypeOf(lookup({ A: 'active' }, { fallback: null })).returns.toEqualTypeOf<
    'active' | null
  >();
  expectTypeOf(lookup({} as Record<string, Date>)).returns.toEqualTypeOf<Date>();
});
