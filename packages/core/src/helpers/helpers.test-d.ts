import { mapper } from '@remold/core';
import {
  DateTime,
  Email,
  ensureProperties,
  map,
  mapWith,
  optional,
  toEnum,
  UUID,
} from '@remold/core/helpers';
import { expectTypeOf, test } from 'vitest';

enum Role {
  Admin = 'admin',
  Guest = 'guest',
}

declare const text: string;
declare const maybe: string | null;

test('ensureProperties narrows what it checked', () => {
  const raw = {} as { id?: string | null; bio?: string };
  ensureProperties(raw, ['id']);
  expectTypeOf(raw.id).toEqualTypeOf<string>();
  expectTypeOf(raw.bio).toEqualTypeOf<string | undefined>();
  // @ts-expect-error: no such key
  ensureProperties(raw, ['name']);

  const unseen: unknown = {};
  ensureProperties(unseen, ['id']);
  expectTypeOf(map(UUID, unseen.id)).toEqualTypeOf<UUID>();
});

test('any stays any, and yields types that are not optional', () => {
  const raw = JSON.parse(text);
  ensureProperties(raw, ['id']);
  expectTypeOf(raw).toBeAny();
  expectTypeOf(optional(raw.bio)).toBeAny();
  expectTypeOf(map(Date, raw.at)).toEqualTypeOf<Date>();
  expectTypeOf(toEnum(Role, raw.role)).toEqualTypeOf<Role>();
  expectTypeOf(mapWith((address: { city: string }) => address.city, raw.address)).toBeString();
});

test('a result is optional where its value is', () => {
  class Money {
    constructor(readonly amount: string) {}
  }
  expectTypeOf(optional(maybe)).toEqualTypeOf<string | undefined>();
  expectTypeOf(map(Money, text)).toEqualTypeOf<Money>();
  expectTypeOf(map(URL, maybe)).toEqualTypeOf<URL | undefined>();
  expectTypeOf(map(DateTime, text as unknown)).toEqualTypeOf<Date | undefined>();
  expectTypeOf(toEnum(Role, maybe)).toEqualTypeOf<Role | undefined>();
  expectTypeOf(mapWith((value) => value.length, maybe)).toEqualTypeOf<number | undefined>();
  // @ts-expect-error: [strict only] it may be undefined
  const at: Date = map(Date, maybe);
});

test('plain text is no UUID, and a UUID is no Email', () => {
  const { id } = mapper({ id: UUID })({});
  expectTypeOf(id).toEqualTypeOf<UUID>();
  expectTypeOf(id).toExtend<string>();
  expectTypeOf(id).not.toExtend<Email>();
  expectTypeOf(text).not.toExtend<UUID>();
});
