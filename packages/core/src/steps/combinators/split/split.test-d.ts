import {
  date,
  integer,
  mapper,
  optional,
  partial,
  reverse,
  split,
  string,
  typed,
} from '@remold/core';
import { expectTypeOf, test } from 'vitest';

test('split returns a list, and is written back as text', () => {
  const toFilter = mapper({ ids: split(',', integer), days: optional(split('|', date)) });

  expectTypeOf(toFilter({})).toEqualTypeOf<{ ids: number[]; days?: Date[] }>();
  expectTypeOf(partial(toFilter)({}).ids).toEqualTypeOf<number[] | undefined>();
  expectTypeOf(reverse(toFilter)({ ids: [] })).toEqualTypeOf<{ ids: string; days?: string }>();
});

test('a strict source must be text or a list', () => {
  const from = typed.strict<{ one: string; many: string | string[]; count: number }>();

  from.mapper({ one: split(',', integer), many: split(',', string) });
  // @ts-expect-error -- a number cannot be split
  from.mapper({ count: split(',', integer) });
});
