import { computed, integer, mapper, optional, string, typed } from '@remold/core';
import { expectTypeOf, test } from 'vitest';

interface Item {
  name: string;
  price: number;
  label: string;
}

test('compute passes only the needed fields', () => {
  const toItem = mapper({ name: string, price: integer, note: optional(string) });
  const map = toItem.compute(
    {
      double: (item) => {
        expectTypeOf(item).toEqualTypeOf<{ price: number; note?: string }>();
        return item.price * 2;
      },
    },
    { needs: ['price', 'note'] },
  );
  expectTypeOf(map({}).double).toEqualTypeOf<number>();
  // @ts-expect-error: no such field
  toItem.compute({ one: () => 1 }, { needs: ['prise'] });
  // @ts-expect-error: not declared
  toItem.compute({ a: (item) => item.name }, { needs: ['price'] });
  // @ts-expect-error: nothing is declared
  toItem.compute({ a: (item) => item.name }, { needs: [] });
  const both = (item: { name: string; price: number }) => item.name;
  // @ts-expect-error: the parameter has an undeclared field
  toItem.compute({ both }, { needs: ['price'] });
  toItem.compute({ both }, { needs: ['price', 'name'] });
});

test('computed without a target type', () => {
  computed((item) => expectTypeOf(item).toEqualTypeOf<{ price: unknown }>(), { needs: ['price'] });
  const label = computed((item: { price: number }) => item.price.toFixed(), { needs: ['price'] });
  expectTypeOf(mapper({ price: integer, label })({}).label).toEqualTypeOf<string>();
  // @ts-expect-error: the parameter has an undeclared field
  computed((item: { price: number; name?: string }) => item.name, { needs: ['price'] });
});

test('computed with a target type', () => {
  const { mapper, computed } = typed.strict<{ name: string; price: number; unit: string }, Item>();
  mapper({
    name: string,
    price: integer,
    label: computed(
      (item, row) => {
        expectTypeOf(item).toEqualTypeOf<{ price: number }>();
        expectTypeOf(row).toEqualTypeOf<{ unit: string }>();
        return item.price.toFixed() + row.unit;
      },
      { needs: ['price'], reads: ['unit'] },
    ),
  });
  // @ts-expect-error: no such field
  computed(() => '', { needs: ['prise'] });
  // @ts-expect-error: not declared
  computed((item) => item.name, { needs: ['price'] });
});
