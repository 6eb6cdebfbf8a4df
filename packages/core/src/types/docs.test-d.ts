import { expectTypeOf, test } from 'vitest';
import { computed, each, extend, integer, mapper, omit, pick, string, typed } from '@remold/core';
import type { FieldDocs, MapperOptions } from '@remold/core';

test('mapper checks the keys and keywords of docs', () => {
  const shared: FieldDocs = { example: new Date(), 'x-unit': 's' };
  const map = mapper(
    { id: string, age: integer, one: computed(() => 1) },
    { sourceCase: 'snake', docs: { id: 'The id', age: shared, one: { enum: [1], 'x-a': 1 } } },
  );
  expectTypeOf(map({})).toEqualTypeOf<{ id: string; age: number; one: number }>();

  // @ts-expect-error a misspelt key, beside a right one
  mapper({ id: string }, { docs: { id: 'a', di: 'b' } });
  // @ts-expect-error a misspelt keyword, beside a right one
  mapper({ id: string }, { docs: { id: { title: 'a', exmaple: 1 } } });
  // @ts-expect-error a keyword of the wrong type
  mapper({ id: string }, { docs: { id: { deprecated: 'yes' } } });
  // @ts-expect-error a step has no keys
  mapper(each(string), { docs: { id: 'a' } });
});

test('so do typed and typed.strict', () => {
  const bound = typed<{ id: string }>();
  bound.mapper({ id: string }, { docs: { id: { example: 'a' } } });
  // @ts-expect-error a misspelt key
  bound.mapper({ id: string }, { docs: { id: 'a', di: 'b' } });
  const strict = typed.strict<{ id: string }, { id: string }>();
  strict.mapper({ id: string }, { description: 'A', docs: { id: 'a' } });
  // @ts-expect-error a misspelt key
  strict.mapper({ id: string }, { docs: { id: 'a', di: 'b' } });
  // @ts-expect-error a misspelt keyword
  strict.mapper({ id: string }, { docs: { id: { title: 'a', exmaple: 1 } } });
});

test('a derived mapper documents the fields that it has', () => {
  const base = mapper({ id: string, age: integer }).compute({ one: () => 1 });
  extend(base, { bio: string }, { docs: { bio: 'a', one: 'b', id: undefined } });
  pick(base, ['id'], { docs: { id: 'a' } });
  // @ts-expect-error a misspelt key
  extend(base, { bio: string }, { docs: { bio: 'a', boi: 'b' } });
  // @ts-expect-error a misspelt keyword
  extend(base, { bio: string }, { docs: { bio: { title: 'a', exmaple: 1 } } });
  // @ts-expect-error not picked
  pick(base, ['id'], { docs: { age: 'a' } });
  // @ts-expect-error omitted
  omit(base, ['id'], { docs: { id: 'a' } });
});

test('options of a wide or generic type are still accepted', () => {
  const wide = (options?: MapperOptions) => mapper({ id: string }, options);
  const generic = <Options extends MapperOptions>(options: Options) =>
    mapper({ id: string }, options);
  expectTypeOf(wide).toBeFunction();
  expectTypeOf(generic).toBeFunction();
});
