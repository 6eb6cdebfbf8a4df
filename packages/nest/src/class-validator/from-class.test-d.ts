import { each, mapper, optional, partial, typed, type Output } from '@remold/core';
import { fromClass } from '@remold/nest/class-validator';
import { expectTypeOf, test } from 'vitest';

declare class Address {
  zip: string;
  get region(): string;
}

test('the output is the instance', () => {
  const step = fromClass(Address, { groups: ['a'] });
  const toOrder = mapper({ home: step, others: optional(each(step)) });

  expectTypeOf<Output<typeof step>>().toEqualTypeOf<Address>();
  expectTypeOf(toOrder({}).home).toEqualTypeOf<Address>();
  expectTypeOf(toOrder({}).others).toEqualTypeOf<Address[] | undefined>();
  expectTypeOf(partial(toOrder)({}).home).toEqualTypeOf<Address | undefined>();
  typed<{ home: { zip: string } }, { home: Address }>().mapper({ home: step });
});

test('`async` makes the mapper async', async () => {
  const toOrder = mapper({ home: fromClass(Address, { async: true }) });

  expectTypeOf((await toOrder.async({})).home).toEqualTypeOf<Address>();
  // @ts-expect-error An async mapper cannot be called synchronously.
  toOrder({});
});

test('options that do not affect a verdict are refused', () => {
  // @ts-expect-error It belongs to `RemoldModule`.
  fromClass(Address, { exceptionFactory: () => new Error() });
});
