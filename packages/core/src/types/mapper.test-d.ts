import type { StandardSchemaV1 } from '@standard-schema/spec';
import { expectTypeOf, it } from 'vitest';
import { mapper, string, type MappingError } from '@remold/core';

const toUser = mapper({ name: string, home: { city: string } });
type User = { name: string; home: { city: string } };

it('is a function of one argument', () => {
  expectTypeOf([{}].map(toUser)).toEqualTypeOf<User[]>();
  expectTypeOf(toUser).parameters.toEqualTypeOf<[unknown]>();
});

it('narrows the result of safe', () => {
  const { safe } = toUser;
  const result = safe({});
  if (result.ok) expectTypeOf(result.value).toEqualTypeOf<User>();
  else {
    expectTypeOf(result.error).toEqualTypeOf<MappingError>();
    expectTypeOf(result.partial).toEqualTypeOf<
      { name?: string; home?: { city?: string } } | undefined
    >();
  }
});

it('keeps the type of a bad item', () => {
  const { data, errors } = toUser.batch([{ row: 1 }]);
  expectTypeOf(data).toEqualTypeOf<User[]>();
  expectTypeOf(errors[0]!.item).toEqualTypeOf<{ row: number }>();
  expectTypeOf(toUser.many(new Set())).toEqualTypeOf<User[]>();
  expectTypeOf(toUser.stream([1], { onError: ({ item }) => item.toFixed() })).toExtend<
    AsyncIterable<User>
  >();
});

it('is a Standard Schema', () => {
  expectTypeOf(toUser).toExtend<StandardSchemaV1<unknown, User>>();
  expectTypeOf<StandardSchemaV1.InferOutput<typeof toUser>>().toEqualTypeOf<User>();
});
