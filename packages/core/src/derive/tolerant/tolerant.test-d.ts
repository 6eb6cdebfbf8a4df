import { awaited, integer, mapper, string, tolerant, typed } from '@remold/core';
import { expectTypeOf, test } from 'vitest';

const options = { onIssue: (): void => undefined };

test('each kind of mapper keeps its type', () => {
  const plain = mapper({ id: integer });
  const late = mapper({ id: awaited(integer) });
  const strict = typed.strict<{ id: number }>().mapper({ id: integer });
  expectTypeOf(tolerant(plain, options)).toEqualTypeOf<typeof plain>();
  expectTypeOf(tolerant(late, options)).toEqualTypeOf<typeof late>();
  expectTypeOf(tolerant(strict, options)).toEqualTypeOf<typeof strict>();
});

test("onIssue is required, and receives the mapper's context", () => {
  const rows = typed.strict<{ mail: string }>().context<{ isAdmin: boolean }>();
  const toUser = rows.mapper({
    mail: rows.visibleIf((_, viewer) => viewer.isAdmin, string),
  });
  const tolerating = tolerant(toUser, {
    onIssue: ({ action, context }) => {
      expectTypeOf(action).toEqualTypeOf<'kept' | 'replaced' | 'omitted' | 'dropped'>();
      expectTypeOf(context).toEqualTypeOf<{ isAdmin: boolean }>();
    },
  });
  expectTypeOf(tolerating).toEqualTypeOf<typeof toUser>();
  // @ts-expect-error: nothing may be silent
  tolerant(toUser, {});
  // @ts-expect-error: a method is not a mapper
  tolerant(mapper({ id: integer }).many, options);
});
