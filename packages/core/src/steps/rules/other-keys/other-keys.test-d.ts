import { describe, expectTypeOf, test } from 'vitest';
import {
  asIs,
  awaited,
  date,
  integer,
  mapper,
  optional,
  otherKeys,
  partial,
  reverse,
  string,
  typed,
  type AsyncMapper,
  type Output,
} from '@remold/core';

const toPet = mapper({ name: ['pet_name', string], rest: otherKeys(string) });

describe('the type of otherKeys', () => {
  test('is an optional record', () => {
    expectTypeOf<Output<typeof toPet>>().toEqualTypeOf<{
      name: string;
      rest?: Record<string, string>;
    }>();
  });

  test('is checked against the target, and not against the declared fields', () => {
    interface Row {
      id: number | null;
    }
    interface Model {
      rest?: Record<string, string>;
    }
    expectTypeOf(
      typed.strict<Row, Model>().mapper({ rest: otherKeys(string) }),
    ).returns.toEqualTypeOf<Model>();
    expectTypeOf(typed<Row>().mapper({ rest: otherKeys(asIs) })).returns.toEqualTypeOf<{
      rest?: Record<string, unknown>;
    }>();
    // @ts-expect-error the values are numbers
    typed.strict<Row, Model>().mapper({ rest: otherKeys(integer) });
    // @ts-expect-error [strict only] there may be no other keys
    typed.strict<Row, Required<Model>>().mapper({ rest: otherKeys(string) });
    // @ts-expect-error [strict only] a value may be null
    typed.strict<Record<string, string | null>, Model>().mapper({ rest: otherKeys(string) });
  });

  test('is async if its step is', () => {
    const toCounts = mapper({ rest: otherKeys(awaited(async (n: number) => n * 2)) });
    expectTypeOf(toCounts).toExtend<AsyncMapper<{ rest?: Record<string, number> }>>();
  });

  test('becomes an index signature under reverse', () => {
    const toEvent = mapper({ id: ['event_id', string], times: otherKeys(date) });
    expectTypeOf(reverse(toEvent)).returns.toEqualTypeOf<{
      [key: string]: string;
      event_id: string;
    }>();
    const written = reverse(mapper({ id: integer, rest: otherKeys(string) }))({ id: 1 });
    expectTypeOf(written.id).toEqualTypeOf<number>();
  });

  test('lets null clear an optional value in a patch', () => {
    const patch = partial(mapper({ rest: otherKeys(optional(string)) }))({});
    expectTypeOf(patch.rest!.key).toEqualTypeOf<string | null | undefined>();
  });
});
