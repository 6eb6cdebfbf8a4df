import {
  base64,
  check,
  decimal,
  each,
  integer,
  mapper,
  reverse,
  string,
  typed,
} from '@remold/core';
import { expectTypeOf, test } from 'vitest';

interface Row {
  name: string;
  count: number;
  tags: string[];
  price: string;
  photo: Uint8Array;
}

test('options leave the result type as it is', () => {
  const map = mapper({
    name: string.with({ trim: true }).strict.with({ max: 9 }),
    tags: each({ id: integer.with({ above: 0 }) }, { unique: true }),
    price: decimal,
    photo: base64,
  });
  expectTypeOf(map).returns.toEqualTypeOf<{
    name: string;
    tags: { id: number }[];
    price: string;
    photo: string;
  }>();
  expectTypeOf([string].map(each)).toBeArray();
});

test('reverse returns bytes for base64', () => {
  expectTypeOf(reverse(mapper({ photo: base64 }))({ photo: '' }).photo).toEqualTypeOf<Uint8Array>();
});

test('options are checked', () => {
  // @ts-expect-error There is no such case.
  string.with({ case: 'title' });
  // @ts-expect-error There is no such option.
  each(string, { maxItems: 1 });
  // @ts-expect-error A reason is text.
  check(() => true, 'no', { reason: 1 });
});

test('typed.strict knows what each converter accepts', () => {
  typed.strict<Row>().mapper({
    name: string.with({ min: 1 }),
    tags: each(string.with({ max: 9 }), { max: 3 }),
    price: decimal,
    photo: base64,
  });
  // @ts-expect-error Text is not bytes.
  typed.strict<Row>().mapper({ name: base64 });
  // @ts-expect-error A list is no decimal.
  typed.strict<Row>().mapper({ tags: decimal });
  // @ts-expect-error A number is not text.
  typed.strict<Row>().mapper({ count: string.strict.with({ min: 1 }) });
});
