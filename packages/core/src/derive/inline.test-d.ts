import {
  awaited,
  checkFields,
  extend,
  integer,
  mapper,
  narrow,
  omit,
  partial,
  pick,
  reverse,
  string,
  typed,
  type Mapper,
} from '@remold/core';
import { stringifier } from '@remold/core/json';
import { expectTypeOf, test } from 'vitest';

const base = mapper({ id: integer, body: string });
const strict = typed.strict<{ id: number; body: string }>();
const row = { id: 1, body: 'text' };

test('pick, omit and checkFields accept an inline compute', () => {
  expectTypeOf(omit(base.compute({ len: (x) => x.body.length }), ['body'])(row)).toEqualTypeOf<{
    id: number;
    len: number;
  }>();
  expectTypeOf(pick(base.compute({ len: (x) => x.body.length }), ['len'])(row)).toEqualTypeOf<{
    len: number;
  }>();
  checkFields(
    base.compute({ len: (x) => x.body.length }),
    ['id', 'len'],
    (model) => expectTypeOf(model).toEqualTypeOf<{ id: number; len: number }>(),
    { message: 'no', at: 'len' },
  );
});

test('also of a mapper that is strict, needs a context or is async', () => {
  const ready = strict.mapper({ id: integer, body: string });
  const needy = strict.context<{ id: number }>().mapper({ id: integer, body: string });
  const waiting = mapper({ body: awaited(string) });
  expectTypeOf(pick(ready.compute({ len: (x) => x.body.length }), ['len'])(row)).toEqualTypeOf<{
    len: number;
  }>();
  const mine = pick(needy.compute({ isMine: (x, _, viewer) => x.id === viewer.id }), ['isMine']);
  expectTypeOf(mine.withContext({ id: 1 })(row)).toEqualTypeOf<{ isMine: boolean }>();
  expectTypeOf(
    omit(waiting.compute({ len: (x) => x.body.length }), ['body']).async(row),
  ).toEqualTypeOf<Promise<{ len: number }>>();
});

test('they accept any other generic call that returns a mapper', () => {
  const same = <Model>(given: Mapper<Model>): Mapper<Model> => given;
  expectTypeOf(pick(same(base), ['id'])(row)).toEqualTypeOf<{ id: number }>();
  expectTypeOf(omit(partial(base), ['id'])(row)).toEqualTypeOf<{ body?: string }>();
  expectTypeOf(
    omit(pick(base.compute({ len: (x) => x.body.length }), ['id', 'len']), ['id'])(row),
  ).toEqualTypeOf<{ len: number }>();
});

test('a misspelt key is still an error', () => {
  const len = (x: { body: string }): number => x.body.length;
  // @ts-expect-error There is no such field.
  omit(base.compute({ len }), ['bdy']);
  // @ts-expect-error There is no such field.
  pick(base.compute({ id: (x) => x.id }), ['ln']);
  // @ts-expect-error There is no such field.
  pick(partial(base), ['bdy']);
  // @ts-expect-error There is no such field.
  checkFields(base.compute({ len }), ['ln'], () => true, { message: 'no' });
  // @ts-expect-error The check does not name it.
  checkFields(base.compute({ len }), ['len'], () => true, { message: 'no', at: 'id' });
});

test('the other functions accept an inline compute too', () => {
  expectTypeOf(
    reverse(base.compute({ len: (x) => x.body.length }), { omit: ['body'] })(row),
  ).toEqualTypeOf<{ id: number }>();
  expectTypeOf(
    extend(base.compute({ len: (x) => x.body.length }), { tag: string })(row).len,
  ).toEqualTypeOf<number>();
  expectTypeOf(
    narrow(base.compute({ len: (x) => x.body.length }), { fields: 'len' })(row),
  ).toEqualTypeOf<{ len: number }>();
  expectTypeOf(
    stringifier(base.compute({ len: (x) => x.body.length }))(row),
  ).toEqualTypeOf<string>();
});
