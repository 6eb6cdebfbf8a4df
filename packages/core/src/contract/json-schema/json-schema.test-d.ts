import { each, integer, mapper, optional, string, typed, type Mapper } from '@remold/core';
import { annotate, toJsonSchema, withJsonSchema } from '@remold/core/contract';
import type { StandardJSONSchemaV1, StandardSchemaV1 } from '@standard-schema/spec';
import { expectTypeOf, test } from 'vitest';

const toUser = mapper({ id: integer });

test('annotate keeps the type of its step', () => {
  const map = mapper({
    a: annotate(optional(string), {}),
    b: annotate(toUser, {}),
    c: ['x', each(annotate(integer, {}))],
    d: annotate(() => true as boolean, {}),
  });
  expectTypeOf(map({})).toEqualTypeOf<{ a?: string; b: { id: number }; c: number[]; d: boolean }>();
});

test('an annotated template inherits options and the type of its source', () => {
  const lenient = mapper({ a: annotate({ b: string }, {}) }, { missing: 'omit' });
  expectTypeOf(lenient({})).toEqualTypeOf<{ a?: { b?: string } }>();
  const map = typed<{ a: { n: number } }>().mapper({ a: annotate({ b: 'n' }, {}) });
  expectTypeOf<ReturnType<typeof map>>().toEqualTypeOf<{ a: { b: number } }>();
});

test('withJsonSchema returns a mapper that meets both standards', () => {
  const map = withJsonSchema(toUser)
    .withContext(1)
    .compute({ next: (user) => user.id + 1 });
  type Model = { id: number; next: number };
  expectTypeOf(map({})).toEqualTypeOf<Model>();
  expectTypeOf(map).toExtend<StandardJSONSchemaV1<unknown, Model>>();
  expectTypeOf(map).toExtend<StandardSchemaV1<unknown, Model>>();
  expectTypeOf(map).toExtend<Mapper<Model>>();
  expectTypeOf(toUser).not.toExtend<StandardJSONSchemaV1>();
});

test('toJsonSchema knows its targets', () => {
  // @ts-expect-error -- there is no such target
  toJsonSchema(toUser, { target: 'draft-04' });
});
