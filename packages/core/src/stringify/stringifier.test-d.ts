import { integer, load, mapper, optional, string, typed } from '@remold/core';
import { stringifier } from '@remold/core/json';
import { expectTypeOf, test } from 'vitest';

interface Row {
  id: number;
  email: string;
}

test('accepts the source of its mapper, and returns text', () => {
  const stringify = stringifier(typed<Row>().mapper({ id: integer }));
  expectTypeOf(stringify({ id: 1, email: '' })).toBeString();
  // @ts-expect-error not a row
  stringify({});
  expectTypeOf(stringifier({ id: integer })({}, 'any context')).toBeString();
  expectTypeOf(stringifier(optional(string))(null)).toEqualTypeOf<string | undefined>();
});

test('asks for the context that a strict mapper needs', () => {
  const rows = typed.strict<Row>().context<{ id: number }>();
  const toUser = rows.mapper({
    email: rows.visibleIf((row, viewer) => row.id === viewer.id, string),
  });
  expectTypeOf(stringifier(toUser.many)([], { id: 1 })).toBeString();
  // @ts-expect-error [strict only] the context is missing
  stringifier(toUser.many)([]);
});

test('has only .async for an async mapper', () => {
  const likes = load((ids: number[]) => new Map(ids.map((id) => [id, 1])));
  const stringify = stringifier(mapper({ likes: ['id', likes] }));
  expectTypeOf(stringify.async({})).resolves.toBeString();
  // @ts-expect-error the mapper is async
  stringify({});
});
