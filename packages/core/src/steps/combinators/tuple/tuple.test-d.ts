import { describe, expectTypeOf, test } from 'vitest';
import {
  asIs,
  awaited,
  check,
  date,
  integer,
  mapper,
  narrow,
  nullable,
  number,
  partial,
  reverse,
  string,
  tuple,
  typed,
  type AsyncMapper,
  type Output,
} from '@remold/core';

const toPoint = mapper({ at: ['position', tuple([number, number, string], { min: 2 })] });
const toRow = mapper(tuple([string, { when: ['created_at', date] }], { rest: integer }));

describe('the type of a tuple', () => {
  test('has optional and rest elements', () => {
    expectTypeOf<Output<typeof toPoint>>().toEqualTypeOf<{ at: [number, number, string?] }>();
    expectTypeOf<Output<typeof toRow>>().toEqualTypeOf<[string, { when: Date }, ...number[]]>();
    expectTypeOf(mapper(tuple([]))([])).toEqualTypeOf<[]>();
    expectTypeOf(mapper(tuple([string], { min: 0, rest: nullable(number) }))([])).toEqualTypeOf<
      [string?, ...(number | null)[]]
    >();
    const min: number = 1;
    expectTypeOf(mapper(tuple([string], { min }))(['a'])).toEqualTypeOf<[string?]>();
  });

  test('is checked place by place', () => {
    interface Row {
      pair: [string | null, { id: number; secret: string }];
      name: string;
    }
    interface Model {
      pair: [string | null, { id: number }];
    }
    const toModel = typed
      .strict<Row, Model>()
      .mapper({ pair: tuple([nullable(string), { id: integer }]) });
    expectTypeOf(toModel).returns.toEqualTypeOf<Model>();
    expectTypeOf(
      typed<Row>().mapper({ pair: tuple([asIs, { id: 'id' }]) }),
    ).returns.toEqualTypeOf<Model>();
    // @ts-expect-error the second item has no such key
    typed<Row>().mapper({ pair: tuple([asIs, { id: 'idd' }]) });
    // @ts-expect-error [strict only] the first item may be null
    typed.strict<Row, Model>().mapper({ pair: tuple([string, { id: integer }]) });
    // @ts-expect-error the name is no list
    typed.strict<Row>().mapper({ name: tuple([string]) });
    const pair = tuple([nullable(string), check(() => true, 'is wrong')]);
    // @ts-expect-error the check hands the secret on
    typed.strict<Row, Model>().mapper({ pair });
  });

  test('is async if any of its steps is', () => {
    const double = awaited(async (n: number) => n * 2);
    expectTypeOf(mapper({ pair: tuple([double]) })).toExtend<AsyncMapper<{ pair: [number] }>>();
    expectTypeOf(mapper({ pair: tuple([string], { rest: double }) })).toExtend<
      AsyncMapper<{ pair: [string, ...number[]] }>
    >();
  });

  test('is kept by reverse, partial and narrow', () => {
    expectTypeOf(reverse(toRow)).returns.toEqualTypeOf<
      [string, { created_at: string }, ...number[]]
    >();
    expectTypeOf(reverse(toPoint)).returns.toEqualTypeOf<{ position: [number, number, string?] }>();
    expectTypeOf(partial(toPoint)({})).toEqualTypeOf<{ at?: [number, number, string?] }>();
    const toEntry = mapper({ entry: tuple([string, { id: integer, name: string }]) });
    expectTypeOf(narrow(toEntry, { fields: 'entry.id' })({})).toEqualTypeOf<{
      entry: [string, { id: number }];
    }>();
  });
});
